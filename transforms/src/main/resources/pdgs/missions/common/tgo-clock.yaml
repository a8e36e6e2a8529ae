# The Trace Gas Orbiter's clock, which its instruments share. It runs free: 109 s ahead by November 2019.
clock: {epoch: 2016-03-13T21:34:13.194, scale: utc, free_running: true}
