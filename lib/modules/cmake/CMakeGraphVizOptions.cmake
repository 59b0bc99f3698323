# The manual describes the settings of --graphviz under this name. Including it does nothing.
