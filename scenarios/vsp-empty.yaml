name: vsp-empty
title: Empty VSP 5000
description: A VSP 5500 with eight controllers, a parity group behind each CBX pair, and two idle LDEVs.
system: vsp
model: VSP 5500-4N
start: 2026-01-05T09:00:00Z
setup:
  - { type: parityGroup.create, layout: 6D+2P, driveType: SLB5G-M7R6SS, cbxPair: 0 }
  - { type: parityGroup.create, layout: 14D+2P, driveType: DKS5K-J2R4SS, cbxPair: 1 }
  - { type: ldev.create, parityGroup: 1-1, sizeGB: 1024, label: flash01 }
  - { type: ldev.create, parityGroup: 2-1, sizeGB: 1024, label: disk01 }
