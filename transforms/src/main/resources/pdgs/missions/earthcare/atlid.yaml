layouts: {}
