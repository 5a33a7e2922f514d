import { Box, Button, Card, Code, Heading, Text } from '@radix-ui/themes';
import { Field, Form } from '../components/form.js';
import { Failure } from '../components/states.js';

interface Props {
  pending: boolean;
  error: Error | null;
  onPassword(password: string): void;
}

export function SignInPage({ pending, error, onPassword }: Props) {
  return (
    <Box asChild maxWidth="420px" mx="auto" pt="9">
      <main>
        <Card size="4">
          <Form onValues={({ password }) => onPassword(password)}>
            <Heading>Auralab console</Heading>
            <Text color="gray" size="2">
              <Code>auralab serve</Code> prints the password when it starts, unless you have set your own.
            </Text>
            <Field
              label="Password"
              name="password"
              type="password"
              autoComplete="current-password"
              required
              autoFocus
            />
            <Failure error={error} />
            <Button size="3" loading={pending}>
              Sign in
            </Button>
          </Form>
        </Card>
      </main>
    </Box>
  );
}
