using System.Collections.Immutable;

namespace Workbench.Sdk;

/// <summary>
/// As a marker's detail: the program has changed the controller's speeds. The machine comes to rest, and from here on
/// the planner goes by the profile with these keys set, in place of those of any earlier marker.
/// </summary>
/// <param name="Keys">
/// Keys under <c>axes</c> and <c>planner</c>. The look-ahead, the ramp's shape and the delays stay the profile's.
/// </param>
public sealed record MotionSettings(ImmutableArray<Setting> Keys);
