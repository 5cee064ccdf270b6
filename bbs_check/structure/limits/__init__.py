"""What a code's limits on a member are held against: its section, its links, and the amount and spacing of its bars."""
