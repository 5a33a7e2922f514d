import { QueryClient } from '@tanstack/react-query';
import { languages } from '#study/tablet';
import { mount } from '../shared/mount.js';
import { PREVIEW_QUERY } from '../shared/preview.js';
import { App } from './app.js';
import { Preview } from './preview.js';
import { speak } from './wording.js';
import './styles/base.css';
import './styles/questions.css';
import './styles/trial.css';
import './styles/board.css';
import './styles/choices.css';
import './styles/scales.css';

// Until a session tells its own.
speak(navigator.languages.map((tag) => tag.split('-')[0]).find((tag) => tag in languages) ?? 'en');
mount(location.search === PREVIEW_QUERY ? <Preview /> : <App />, new QueryClient());
