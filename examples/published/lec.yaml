# A room that is synthetic throughout, from a head's and an array's response.
# Stade (2018), on simulated rooms. For your own, replace each `simulate` and `simulate-array` by a file's path.
title: 'LEC: full synthesis (simulated rooms)'
method: abchr
abchr: { form: similarity }
repetitions: 8

factors:
  source: [directional, omnidirectional]
  room:
    studio:
      brirs: { simulate: { room: studio, source: $source, yawStepDeg: 10 } }
      array: { simulate-array: { room: studio, source: $source, microphones: 86 } }
    hall:
      brirs: { simulate: { room: hall, source: $source, yawStepDeg: 10 } }
      array: { simulate-array: { room: hall, source: $source, microphones: 86 } }
  signal: { drums: { generate: drums }, bursts: { generate: noise-bursts } }
  components: [diffuse, both]

reference: { signal: $signal, dataset: $room.brirs }
condition:
  signal: $signal
  dataset:
    synthesize:
      model: full
      room: { analyze: { brir: $room.brirs, array: $room.array, diffuse: published } }
      components: $components
      yawStepDeg: 10
      # hrirs: my-head.sofa   # without them, the head is a rigid sphere
