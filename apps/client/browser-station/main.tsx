import { createRoot } from 'react-dom/client';
import '../rate/styles/base.css';
import { App } from './app.js';
import './station.css';

createRoot(document.getElementById('root')!).render(<App />);
