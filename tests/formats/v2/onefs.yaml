name: onefs-fixture
system: onefs
model: H400
sampling: 4096
options: { clusterName: fixture, version: 9.7.0.0 }
setup:
  - { type: nodes.add, count: 4, ssdCount: 2, ssdSizeGB: 400, poolName: cached }
  - { type: nodes.add, model: F200, count: 3, poolName: flash }
  - { type: tier.create, name: hybrid, nodePools: [cached] }
  - { type: policy.create, name: data, filter: [[{ type: path, value: /ifs/data }]], target: hybrid }
  - { type: dataset.create, path: /ifs/data, sizeGB: 400 }
workloads:
  - { target: /ifs/data, profile: build, iops: 2000, node: 2 }
warmUp: 2h
