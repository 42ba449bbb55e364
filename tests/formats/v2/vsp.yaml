name: vsp-fixture
system: vsp
model: VSP 5500-2N
sampling: 4096
options: { serial: 12345, cacheGB: 512 }
setup:
  - { type: parityGroup.create, layout: 3D+1P, driveType: SLB5F-M960SS }
  - { type: clpr.create, name: db, sizeGB: 64 }
  - { type: parityGroup.assign, parityGroup: 1-1, clpr: db }
  - { type: ldev.create, parityGroup: 1-1, sizeGB: 100, number: 16, label: db01 }
workloads:
  - { target: db01, profile: oltp }
warmUp: 1h
