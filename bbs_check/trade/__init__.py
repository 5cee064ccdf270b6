"""What any engineer knows: bar sizes, units, grades and shapes."""
