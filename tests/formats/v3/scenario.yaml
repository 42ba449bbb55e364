name: timing-fixture
system: unity
model: Unity 300
sampling: 4096
drives:
  - { driveType: SAS, driveSizeGB: 600, count: 11 }
setup:
  - { type: pool.create, name: Main, tiers: [{ driveType: SAS, driveSizeGB: 600, count: 10 }] }
  - { type: lun.create, name: db, pool: Main, sizeGB: 500 }
workloads:
  - { target: db, profile: uniform, iops: 3000, queueDepth: 16, burstiness: 0.2, prefill: false }
warmUp: 20m
