import '@radix-ui/themes/styles.css';
import { mount } from '../shared/mount.js';
import { queryClient } from './api.js';
import { App } from './app.js';
import './console.css';

mount(<App />, queryClient);
