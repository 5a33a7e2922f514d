# Which is nearer to a well-damped room: the room untreated, inverted or reshaped? The filters are designed with the head to the
# front, and the listener may turn it. For your own room, replace each `simulate` by a file's path.
title: 'Untreated, inverted and reshaped room (simulated office)'
method: mushra
mushra: { anchors: [anchor35] }

factors:
  signal:
    drums: { generate: drums }
    bursts: { generate: noise-bursts }
  treatment:
    untreated:
      prefilter:
        datasets: &room [{ simulate: { room: office, distanceM: 1, yawStepDeg: 5 } }]
        directAtMs: 100
    inverted:
      prefilter:
        datasets: *room
        filters:
          { invert: { responses: *room, ears: both, taps: 8000, delayMs: 40, lowHz: 50, highHz: 16000 } }
        directAtMs: 100
    reshaped:
      prefilter:
        datasets: *room
        filters: { reshape: { responses: *room, ears: both, taps: 8000, evaluations: 200 } }
        directAtMs: 100

reference:
  signal: $signal
  dataset:
    prefilter:
      datasets: [{ simulate: { room: office, distanceM: 1, decayTimeS: 0.15, yawStepDeg: 5 } }]
      directAtMs: 100
condition:
  signal: $signal
  dataset: $treatment
