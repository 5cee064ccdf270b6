"""What each bar end provides and needs, and the steel that is developed at each support."""
