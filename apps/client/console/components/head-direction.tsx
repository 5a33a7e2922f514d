import { Flex, Text } from '@radix-ui/themes';

export function HeadDirection({ yawDeg }: { yawDeg: number }) {
  const degrees = Math.round(yawDeg);
  return (
    <Flex align="center" gap="2">
      {/* The head from above. Yaw is positive to the left, and SVG turns clockwise. */}
      <svg viewBox="-16 -16 32 32" width={32} height={32} aria-hidden="true">
        <g
          transform={`rotate(${-yawDeg})`}
          fill="var(--accent-a4)"
          stroke="var(--accent-11)"
          strokeWidth={1.5}
        >
          <path d="M-3.5 -9.4L0 -15L3.5 -9.4A10 10 0 1 1 -3.5 -9.4Z" />
        </g>
      </svg>
      <Text wrap="nowrap">
        {degrees === 0 ? 'Front' : `${Math.abs(degrees)}° ${degrees > 0 ? 'left' : 'right'}`}
      </Text>
    </Flex>
  );
}
