message("@ fetched")
