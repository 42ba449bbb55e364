name: ontap-fixture
system: ontap
model: FAS2650
sampling: 4096
options: { clusterName: lab }
drives:
  - { driveType: SAS, driveSizeGB: 900, count: 11 }
  - { driveType: SSD, driveSizeGB: 200, count: 4 }
setup:
  - { type: svm.create, name: svm1 }
  - { type: aggregate.create, name: fast, count: 5 }
  - { type: aggregate.create, name: slow, count: 5 }
  - { type: storagePool.create, name: sp, disks: [2.0.0, 2.0.1, 2.0.2] }
  - until: idle
  - { type: aggregate.addCache, aggregate: fast, enableHybrid: true, storagePool: sp, allocationUnits: 1 }
  - { type: volume.create, name: db, aggregate: fast, sizeGB: 100, retention: high }
  - { type: awa.start, aggregate: fast }
  - { type: statistics.start, object: volume }
workloads:
  - { target: db, profile: oltp, iops: 800 }
warmUp: 1h
