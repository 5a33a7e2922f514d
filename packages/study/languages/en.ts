import type { TabletRefusalCode, TextStep } from '../protocol/tablet.js';

/** Names a few, and counts them when they would not fit on a button. */
function some(labels: string[]): string {
  if (labels.length > 3) return `${labels.slice(0, 2).join(', ')} and ${labels.length - 2} more`;
  return new Intl.ListFormat('en-GB').format(labels);
}

const LISTEN_FREELY = 'You may switch between the sounds at any time and listen as often as you like.';

const ABCHR_TASK = `Each trial has three buttons. **A** is the reference. One of **B** and **C** is the same as A; the other may differ.

Find the one that differs and grade it with its slider. The other slider stays at the top. If you hear no difference, guess, and move that slider only a little.`;

/**
 * All that a participant reads, apart from a study's own texts. `texts`, and the methods' questions and instructions,
 * are stored with each study: to change one changes the id of every study that relies on it.
 */
export const en = {
  /** Placeholders that suit a demo. A laboratory replaces at least the consent with its own approved wording. */
  texts: {
    consent: `You are invited to take part in a listening test. You will hear sounds over headphones and grade them on this tablet.

Taking part is voluntary. You may stop at any time without giving a reason. If a sound is uncomfortably loud, take the headphones off and tell the experimenter.

Your grades are stored and may be published without your name.`,
    testStart:
      'That was the training. From here on, your grades count. Ask the experimenter now if anything is unclear.',
    break: 'Take the headphones off and rest your ears for a few minutes. Go on when you are ready.',
    end: 'All your grades are saved. Please hand the tablet back to the experimenter.',
  },
  pairing: {
    title: 'Listening test',
    help: 'Scan the QR code on the experimenter’s screen, or type its code here.',
    code: 'Pairing code',
    submit: 'Pair this tablet',
    working: 'Pairing…',
    refused: 'This code is wrong, used or too old. Ask the experimenter for a new one.',
    tooMany: 'There were too many attempts. Wait a minute, then try again.',
    unreachable: 'The server does not answer. Check the network, then try again.',
    unpaired: 'This tablet is no longer paired. The answers given so far are saved.',
    back: 'Back to the earlier session',
    again: 'Pair for the next participant',
  },
  pause: {
    title: 'The test is paused',
    text: 'The experimenter has paused the test. Nothing you entered is lost, and it goes on here.',
  },
  remote: {
    welcome: (minutes: number) =>
      `You need headphones, a quiet place and about ${minutes} ${minutes === 1 ? 'minute' : 'minutes'}. If you are interrupted, open this link again in the same browser.`,
    start: 'Check my headphones',
    joining: 'Starting…',
    retry: 'Try again',
    full: 'All places of this test are taken. Thank you for your interest.',
    closed: 'This test takes no further listeners. Thank you for your interest.',
    unknown: 'There is no test at this link. Check that you have copied all of it.',
    consent: `You are invited to take part in a listening test. You will hear sounds over headphones and grade them on this page.

Taking part is voluntary. You may stop at any time without giving a reason. If a sound is uncomfortably loud, take the headphones off and turn the volume down.

Your grades are stored and may be published without your name.`,
    testStart: 'That was the training. From here on, your grades count.',
    end: 'All your grades are saved. You can close this page.',
    declined: 'That is fine. You can close this page.',
  },
  headphones: {
    title: 'Left and right',
    help: 'Put on your headphones and turn the volume down. Play the sound, turn it up until you hear it well, and say where it is.',
    progress: (number: number, count: number) => `Sound ${number} of ${count}`,
    play: 'Play the sound',
    question: 'Where is the sound?',
    sides: { left: 'Left', both: 'Middle or both', right: 'Right' },
    swapped: 'Left and right are swapped. Put your headphones on the other way round, and try again.',
    mono: 'Both ears seem to get the same sound. Switch off “mono audio” in your device’s settings, check the plug, and try again.',
    wrong: 'Not all answers were right. Check that both sides of your headphones work, and try again.',
    passed: 'Left and right are correct. Keep your headphones on as they are.',
  },
  steps: {
    consent: { title: 'Your consent', action: 'I agree' },
    instructions: { title: 'Instructions', action: 'Continue' },
    'test-start': { title: 'The test begins', action: 'Start the test' },
    break: { title: 'Time for a break', action: 'Continue' },
    end: { title: 'Thank you', action: null },
    declined: { title: 'You are not taking part', action: null },
  } satisfies Record<TextStep['kind'], { title: string; action: string | null }>,
  page: { text: 'Please read', questions: 'A few questions', action: 'Continue' },
  wait: (time: string) => `You can go on in ${time}`,
  volume: {
    title: 'Set the volume',
    help: 'Put on your headphones, turn the volume of your device down, and play the sound. Turn it up until it is comfortable, then leave it so for the whole test.',
    play: 'Play the sound',
    listenFirst: 'Play the sound first',
  },
  questions: {
    optional: 'optional',
    several: 'Choose all that apply.',
    whole: 'A whole number.',
    atLeast: (min: number) => `At least ${min}.`,
    atMost: (max: number) => `At most ${max}.`,
    identifying: 'Stored apart from your grades, and left out of the results.',
    faults: {
      missing: 'Please answer this question.',
      option: 'Please choose from the list.',
      number: 'Please enter a number that fits.',
      email: 'Please enter an e-mail address, such as name@example.org.',
      text: 'Please shorten this text.',
    },
  },
  decline: {
    done: 'That is fine. Please hand the tablet back to the experimenter.',
    action: 'I do not agree',
    question: 'This ends the session.',
    confirm: 'End the session',
    cancel: 'Go back',
  },
  states: {
    connecting: { title: 'Connecting…', text: 'If this takes long, please tell the experimenter.' },
    lost: {
      title: 'Connection lost',
      text: 'Nothing you entered is lost. The test goes on by itself when the connection is back.',
    },
    offline: {
      title: 'Waiting for the sound system',
      text: 'Please tell the experimenter. The trial goes on by itself, and your grades stay as they are.',
    },
    'no-tracker': {
      title: 'Waiting for the head tracker',
      text: 'Please tell the experimenter. The trial goes on by itself, and your grades stay as they are.',
    },
    loading: { title: 'Preparing the sounds…', text: 'This takes a moment.' },
    failed: { title: 'The sounds could not be loaded', text: 'Please tell the experimenter.' },
    suspended: {
      title: 'The sound is off',
      text: 'Put on your headphones, then turn it on. Your grades stay as they are.',
      action: 'Turn the sound on',
    },
    'no-sensors': {
      title: 'The motion sensors are silent',
      text: 'Switch “Sensors” off to drag the head instead. Your grades stay as they are.',
    },
    'other-tab': { title: 'The sound is in another tab', text: 'Close that tab, and this one takes over.' },
    broken: {
      title: 'The sound has failed in this browser',
      text: 'Reload the page. Nothing you entered is lost.',
    },
    'secure-context': {
      title: 'This address cannot play sound',
      text: 'A browser plays these sounds only on an address that starts with https://, or on localhost. Ask the experimenter for one.',
    },
    'audio-worklet': {
      title: 'This browser cannot play the sounds',
      text: 'It lacks AudioWorklet. Use a current Chrome, Edge, Firefox or Safari.',
    },
    'wasm-simd': {
      title: 'This browser cannot play the sounds',
      text: 'It lacks WebAssembly SIMD. Use a current Chrome, Edge, Firefox or Safari.',
    },
  },
  head: {
    label: 'Head direction',
    hint: 'Drag to turn',
    direction: (yawDeg: number) =>
      yawDeg === 0 ? 'Front' : `${Math.abs(yawDeg)}° ${yawDeg > 0 ? 'left' : 'right'}`,
    sensors: 'Sensors',
    on: 'on',
    off: 'off',
    refused: 'refused',
  },
  trial: {
    progress: (training: boolean, number: number, count: number) =>
      `${training ? 'Training' : 'Trial'} ${number} of ${count}`,
    progressUpTo: (number: number, count: number) => `Trial ${number} of at most ${count}`,
    silent: 'No sound device. Please tell the experimenter.',
    opening: 'Listen to the opening sequence.',
    playsToEnd: 'Each sound plays to its end.',
    play: (label: string) => `Play ${label}`,
    heard: 'heard',
    notHeard: 'not heard yet',
    reference: 'Reference',
    grade: (label: string) => `Grade for ${label}`,
    unrated: 'not graded',
    stop: 'Stop',
    loop: 'Loop',
    loopStart: 'Loop start',
    loopEnd: 'Loop end',
    seconds: (timeS: number) => `${timeS.toFixed(1)} s`,
    calibrate: 'Calibrate',
    calibrateHint: 'Face the front, then press',
    calibrated: 'Calibrated: this direction is now the front.',
    next: 'Next',
    saving: 'Saving…',
    notSavedYet: 'Not saved yet. Trying again…',
    listenFirst: (labels: string[]) => `Listen to ${some(labels)}`,
  },
  abchr: {
    itu: {
      labels: [
        'Imperceptible',
        'Perceptible, but not annoying',
        'Slightly annoying',
        'Annoying',
        'Very annoying',
      ],
      question: 'Which of B and C differs from A, and how much does it impair the sound?',
      instructions: `${ABCHR_TASK}\n\nYou may switch between the buttons at any time and listen as often as you like.`,
    },
    similarity: {
      labels: ['Identical', '', '', '', 'Very different'],
      question: 'Which of B and C differs from A, and how much?',
      instructions: `${ABCHR_TASK}\n\nEach trial first plays A, B, A, C. After that, listen again as often as you like. A sound always plays to its end.`,
    },
    hint: 'One of B and C is the same as A. Grade the other one.',
    gradeOne: 'Lower the slider of B or C',
    grade: (grade: number) => grade.toFixed(1),
    between: (percent: number, from: string, to: string) => `${percent} % of the way from ${from} to ${to}`,
  },
  mushra: {
    labels: ['Excellent', 'Good', 'Fair', 'Poor', 'Bad'],
    question: 'How good is each sound, compared with the reference?',
    instructions: (
      requireTopGrade: boolean,
    ) => `Each trial has a **Reference** and several lettered sounds. Play a sound, then grade it with its slider. Judge every difference from the reference that you hear.

At least one of the lettered sounds is the reference itself${requireTopGrade ? ', so give at least one of them 100' : ''}.

You may switch between the sounds at any time, loop a part, and listen as often as you like.`,
    hint: 'Play a sound, then move its slider.',
    playFirst: (label: string) => `Play ${label} to move its slider.`,
    gradeAll: (labels: string[]) => `Grade ${some(labels)}`,
    topGrade: 'Give at least one sound 100',
  },
  choice: {
    legend: 'Your answer',
    hint: 'Listen, then choose your answer.',
    missing: 'Choose an answer',
    key: 'choose',
  },
  abx: {
    question: 'Is X the same as A or as B?',
    instructions: `Each trial has three buttons. **X** is the same as either **A** or **B**. Find out which. If you hear no difference, guess.

${LISTEN_FREELY}`,
    answer: (label: string) => `X is ${label}`,
  },
  paired: {
    question: (reference: boolean): string =>
      reference ? 'Which of A and B is closer to the reference?' : 'Which of A and B do you prefer?',
    instructions: (reference: boolean, tie: string | null) =>
      `Each trial has ${reference ? 'a **Reference** and ' : ''}two sounds, **A** and **B**. Listen to them, then choose the one that answers the question. If you cannot decide, ${tie ? `choose “${tie}”` : 'guess'}.

${LISTEN_FREELY}`,
    tie: 'No preference',
  },
  adaptive: {
    question: 'Which sound differs from the other two?',
    instructions: (free: boolean) =>
      `Each trial has three sounds, **A**, **B** and **C**. Two of them are the same. Choose the one that differs. It will often be hard to tell; then guess.

${free ? LISTEN_FREELY : 'Each trial first plays all three. After that, listen again if you like. A sound always plays to its end.'}`,
    answer: (label: string) => `${label} differs`,
  },
  scales: {
    sound: 'Sound',
    list: 'Scales',
    open: (count: number) => (count > 1 ? `${count} answers are missing` : 'One answer is missing'),
    more: 'More below',
  },
  category: {
    question: (several: boolean): string =>
      several ? 'How do you rate each sound?' : 'How do you rate this sound?',
    instructions: (reference: boolean) =>
      `Play each sound${reference ? ', compare it with the **Reference**,' : ''} and choose the category that fits it best. You may listen as often as you like.`,
  },
  attributes: {
    question: (reference: boolean): string =>
      reference ? 'How does the sound differ from the reference?' : 'How do you rate this sound?',
    instructions: (reference: boolean) =>
      `Play the sound${reference ? ', compare it with the **Reference**,' : ''} and rate it on each scale. ${reference ? 'Say how the sound differs from the reference, not the other way round. ' : ''}You may listen as often as you like.`,
    hint: 'Listen, then set every slider.',
    grade: (grade: number, decimals: number) => grade.toFixed(decimals).replace('-', '−'),
    difference: { label: 'Difference', low: 'none', high: 'very large' },
    quality: { label: 'Quality', low: 'very low', high: 'very high' },
  },
  keys: {
    title: 'Keyboard',
    play: 'play',
    grade: 'grade',
    top: 'top',
    stop: 'stop',
    loop: 'loop',
    calibrate: 'calibrate',
    next: 'next',
    names: { space: 'Space', enter: 'Enter', end: 'End', shift: (key: string) => `Shift+${key}` },
  },
  noReply: 'That did not reach the server. Please try again.',
  refusals: {
    invalid: 'That did not work. Please tell the experimenter.',
    'wrong-step': 'The test has already moved on.',
    'not-ready': 'The sound system is not ready yet. Please try again.',
    busy: 'Please wait until the sound has ended.',
    'not-heard': 'Please listen to every sound first.',
    'grade-one': 'Please grade exactly one of B and C.',
    'grade-all': 'Please grade every sound.',
    'top-grade': 'Please give at least one sound 100.',
    'already-answered': 'This already has an answer.',
    'too-early': 'Please wait a little longer.',
    paused: 'The test is paused.',
    'not-saved': 'That could not be saved. Please try again.',
  } satisfies Record<TabletRefusalCode, string>,
};

export type Language = typeof en;
