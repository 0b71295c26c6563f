// The named arguments of a cycle. A later one replaces an earlier one of the same name.
global using Arguments = (string Name, object Value)[];
