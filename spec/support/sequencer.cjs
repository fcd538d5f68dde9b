// Without timings from an earlier run, Jest starts with the largest files. These are small but start many processes, and
// one of them would be left running alone at the end.
const { default: Sequencer } = require('@jest/test-sequencer');

const SLOW = /spec[\\/](package|cli|docs|engines[\\/](compare|trace))[\\/]/;

module.exports = class extends Sequencer {
  async sort(tests) {
    const isSlow = ({ path }) => Number(SLOW.test(path));
    return (await super.sort(tests)).sort((a, b) => isSlow(b) - isSlow(a));
  }
};
