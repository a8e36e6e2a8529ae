# Flink's settings in this process, unless FLINK_CONF_DIR or --flinkConfDir names others.
# Without --flinkMaster, Flink runs here and must not take jobs from the network.
rest.bind-address: 127.0.0.1
jobmanager.bind-host: 127.0.0.1
taskmanager.bind-host: 127.0.0.1
taskmanager.host: 127.0.0.1
taskmanager.memory.network.min: 256m
taskmanager.memory.network.max: 256m
# Elements are small references. The default would reserve 16 MiB for each output of each task.
taskmanager.network.sort-shuffle.min-buffers: 64
