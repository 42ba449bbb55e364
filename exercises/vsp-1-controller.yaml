name: vsp-controller-failure
title: Ride out a controller failure
description: Provision an LDEV, lose its controller, and see what that costs.
system: vsp
model: VSP 5500-2N
setup:
  - { type: parityGroup.create, layout: 6D+2P, driveType: SLB5G-M7R6SS }
exercise:
  steps:
    - title: Create an LDEV
      text: Create an LDEV named `orders` of at least 200 GB, owned by CTL11. Then start a workload that writes to it, from **Workloads** in the lab bar.
      hints: ['With `raidcom`, the owner is `-mp_blade_id 2`.']
      checks:
        - {
            view: ldevs,
            where: { name: orders, usualOwner.name: CTL11, sizeBytes: { atLeast: 214748364800 } },
            otherwise: CTL11 owns no LDEV named orders of 200 GB or more.,
          }
        - {
            metric: writeIops,
            object: orders,
            last: 1m,
            is: { atLeast: 10 },
            otherwise: Hardly anything is being written to orders.,
          }
      explanation: An LDEV's owner keeps its directory, and the primary copy of each write.
      solution:
        - { type: ldev.create, parityGroup: 1-1, label: orders, sizeGB: 200, owner: CTL11 }
        - { type: workload.start, target: orders, profile: oltp }
        - advance: 10m
    - title: Fail its owner
      text: Under **Faults**, fail CTL11. Writes to `orders` must go on, in under 0.2 ms.
      checks:
        - {
            view: controllers,
            where: { name: CTL11, state: failed },
            otherwise: CTL11 has not failed.,
          }
        - {
            metric: writeResponseTimeMs,
            object: orders,
            last: 1m,
            is: { atMost: 0.2 },
            otherwise: Its writes take more than 0.2 ms.,
          }
      explanation: Another controller takes the LDEV, and the mirrors stand in for what was lost. There is no write-through.
      solution: [{ type: controller.fail, controller: CTL11 }, advance: 5m]
    - title: Repair it
      text: Repair the controller, and see where `orders` goes.
      checks:
        - {
            view: ldevs,
            where: { name: orders, owner.name: CTL11 },
            otherwise: CTL11 does not own orders.,
          }
      explanation: The LDEV returns to its usual owner. Its data stays cached wherever it is.
      solution: [{ type: controller.repair, controller: CTL11 }]
