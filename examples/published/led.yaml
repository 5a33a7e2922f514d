# A room that is synthetic throughout, from an array's response alone. The large arrays take 1.3 GB.
# Stade (2018), on simulated rooms. For your own, replace each `simulate` and `simulate-array` by a file's path.
title: 'LED: synthesis from an array (simulated rooms)'
method: abchr
abchr: { form: similarity }
repetitions: 5

factors:
  source: [directional, omnidirectional]
  room:
    studio:
      brirs: { simulate: { room: studio, source: $source, yawStepDeg: 10 } }
      array: { simulate-array: { room: studio, source: $source, microphones: $microphones } }
    hall:
      brirs: { simulate: { room: hall, source: $source, yawStepDeg: 10 } }
      array: { simulate-array: { room: hall, source: $source, microphones: $microphones } }
  signal: { drums: { generate: drums }, bursts: { generate: noise-bursts } }
  components: [diffuse, both]
  microphones: [1202, 86]

reference: { signal: $signal, dataset: $room.brirs }
condition:
  signal: $signal
  dataset:
    synthesize:
      model: array
      room: { analyze: { array: $room.array, diffuse: published, ears: microphones, filters: microphone } }
      components: $components
      yawStepDeg: 10
      # hrirs: my-head.sofa   # without them, the head is a rigid sphere
