import { QueryClient } from '@tanstack/react-query';
import { mount } from '../shared/mount.js';
import { App } from './app.js';
import './styles/base.css';
import './styles/questions.css';
import './styles/trial.css';
import './styles/board.css';

mount(<App />, new QueryClient());
