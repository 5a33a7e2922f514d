export { checkServerUrl, Connection, type ServerAccess } from './connection.js';
export { filesOf, messageOf, type Player, type TrialFile } from './player.js';
