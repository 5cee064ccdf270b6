"""Where the steel lies. Coordinates, legs, workings and stated lengths all end in the tables of `Placed`."""
