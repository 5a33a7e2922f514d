# A synthetic early part before the measured tail.
# Stade (2018), on simulated rooms. For your own, replace each `simulate` and `simulate-array` by a file's path.
title: 'LEB: synthetic early part (simulated rooms)'
method: abchr
abchr: { form: similarity }
repetitions: 5

factors:
  source: [directional, omnidirectional]
  room:
    studio:
      brirs: { simulate: { room: studio, source: $source, yawStepDeg: 10 } }
      array: { simulate-array: { room: studio, source: $source, microphones: 86 } }
      mixingTimeMs: 160
    hall:
      brirs: { simulate: { room: hall, source: $source, yawStepDeg: 10 } }
      array: { simulate-array: { room: hall, source: $source, microphones: 86 } }
      mixingTimeMs: 320
  signal: { drums: { generate: drums }, bursts: { generate: noise-bursts } }
  components: [directional, diffuse, both]

reference: { signal: $signal, dataset: $room.brirs }
condition:
  signal: $signal
  dataset:
    synthesize:
      model: early
      room: { analyze: { brir: $room.brirs, array: $room.array, diffuse: published } }
      measured: $room.brirs
      mixingTimeMs: $room.mixingTimeMs
      components: $components
      # hrirs: my-head.sofa   # without them, the head is a rigid sphere
