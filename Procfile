web: kunren serve
