"""What a schedule gives, set beside what the drawings specify."""
