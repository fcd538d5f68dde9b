// An empty program, whose time is Node's own start.
