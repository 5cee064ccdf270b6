"""Unattended runs over a folder. The parent process imports no pandas, so an unchanged folder costs little."""
