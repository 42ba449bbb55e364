name: ontap-empty
title: Empty ONTAP
description: A FAS2750 HA pair with two HDD aggregates, two idle volumes and 12 spare SSDs. It has no Flash Pool yet.
system: ontap
model: FAS2750
start: 2026-01-05T08:59:00Z
drives:
  - { driveType: SAS, driveSizeGB: 1200, count: 36, node: cluster1-01, at: 1.0.0 }
  - { driveType: SAS, driveSizeGB: 1200, count: 12, node: cluster1-02, at: 1.1.12 }
  - { driveType: SSD, driveSizeGB: 800, count: 12, node: cluster1-01, at: 2.0.0 }
setup:
  - { type: svm.create, name: svm1 }
  - { type: aggregate.create, name: aggr1, node: cluster1-01, count: 12 }
  - { type: aggregate.create, name: aggr2, node: cluster1-01, count: 12 }
  - until: idle
  - { type: volume.create, name: vol1, aggregate: aggr1, sizeGB: 500 }
  - { type: volume.create, name: vol2, aggregate: aggr1, sizeGB: 500 }
  - until: 2026-01-05T09:00:00Z
