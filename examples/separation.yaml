# Does the cocktail-party processor bring back the target? Drums ahead, noise bursts from the left, in a simulated office.
# For your own scene, replace each `generate` and `simulate` by a file's path.
title: 'Unprocessed against processed scenes (simulated office)'
method: mushra
mushra: { anchors: [anchor35] }

factors:
  snr: [0, -6]
  processing:
    none: &mix
      scene:
        signals: &signals [{ generate: drums }, { generate: noise-bursts }]
        dataset: &room { simulate: { room: office, distanceM: 1, yawStepDeg: 45 } }
        azimuthsDeg: [0, 45]
        snrDb: $snr
    bands: { separate: { mix: *mix, azimuthDeg: 0, binaural: true, filter: bands } }
    spatial: { separate: { mix: *mix, azimuthDeg: 0, binaural: true } }

reference:
  signal:
    scene: { signals: *signals, dataset: *room, azimuthsDeg: [0, 45], snrDb: $snr, part: target }
condition:
  signal: $processing
