"""What the drawings say of a schedule's members: facts, the steel that is specified, and proposed spans."""
