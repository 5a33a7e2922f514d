const paths = {
  play: 'M8 5.5v13l11-6.5z',
  sounding: 'M5 10v4M9.7 6v12M14.3 8.5v7M19 10.5v3',
  tick: 'M5 12.5l4.5 4.5L19 7.5',
  stop: 'M7 7h10v10H7z',
  loop: 'M4 12v-1a4 4 0 0 1 4-4h11m-3-3l3 3-3 3M20 12v1a4 4 0 0 1-4 4H5m3 3l-3-3 3-3',
  front: 'M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12M12 2.5V9M12 15v6.5M2.5 12H9M15 12h6.5',
};

export function Icon({ name }: { name: keyof typeof paths }) {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={paths[name]} />
    </svg>
  );
}
