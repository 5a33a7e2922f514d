/** Placeholders that suit a demo. A laboratory replaces at least the consent with its own approved wording. */
export const defaultTexts = {
  consent: `You are invited to take part in a listening test. You will hear sounds over headphones and grade them on this tablet.

Taking part is voluntary. You may stop at any time without giving a reason. If a sound is uncomfortably loud, take the headphones off and tell the experimenter.

Your grades are stored and may be published without your name.`,
  testStart:
    'That was the training. From here on, your grades count. Ask the experimenter now if anything is unclear.',
  break: 'Take the headphones off and rest your ears for a few minutes. Go on when you are ready.',
  end: 'All your grades are saved. Please hand the tablet back to the experimenter.',
};
