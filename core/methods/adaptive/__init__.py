"""The grid fit whose penalty follows the grain of the ground."""
