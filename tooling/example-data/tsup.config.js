import shared from '../config/tsup.js';

export default { ...shared, entry: [...shared.entry, 'src/pack.ts'], dts: { ...shared.dts, entry: shared.entry } };
