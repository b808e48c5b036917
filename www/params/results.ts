/** What each figure's named results mean, for the handout's menu and the manual. A `%` marks a share. */

const MEANINGS: Record<string, Record<string, string>> = {
  "order-book": {
    price: "The price in this run",
    mean: "The mean price over all runs",
    liquidity: "The liquidity L that gives this many orders",
  },
  "y-ratio": {
    A: "The impact, in units of √(DT)",
    Y: "The impact, over √(Q/L)",
    ofLimit: "% The impact, as a share of the fast limit",
    doubling: "The factor by which twice the volume raises the impact",
  },
  decay: {
    half: "The time after the stop at which the impact has halved, in units of T",
    atTwo: "% The share of the peak that is left at 2T",
    slowAtTwo: "% The share left at 2T by a very slow order",
    atTen: "% The share of the peak that is left at 10T",
  },
  "bid-ask": { asymmetry: "The bid’s distance from the price, over the ask’s" },
  "book-shape": {
    price: "The price, in units of √(DT)",
    behind: "% The density of bids halfway back, as a share of the resting book’s",
  },
  reversal: {
    return: "The time from the turn until the price is back, in units of T",
    undershoot: "% The final fall below the start, as a share of the peak",
    support: "The bids above the old price, in units of JT",
    slope: "The slope of the bids just below the old price, over L",
  },
  decomposition: {
    mechanicalShare: "% The mechanical share of the impact at T",
    permanent: "The impact that stays for ever",
    permanentShare: "% The share of the impact at T that stays",
    volume: "The volume bought",
  },
  "book-scaling": { A: "The place of the tip, in units of √(Dt)", top: "The height of the tip of F(u)" },
  opening: {
    bought: "% The share of the order that has been bought",
    moved: "% The price’s move, as a share of its peak",
  },
  "resting-book": {
    slope: "The book’s slope at the price",
    exponent: "The power of the distance by which the book grows",
  },
  calculator: {
    peak: "The peak impact, in basis points",
    cost: "The average cost, in basis points",
    left: "The impact left as long again after the end, in basis points",
    empirical: "The square-root law’s peak, in basis points",
    rate: "The rate m₀/J",
  },
  lab: {
    peak: "The price’s largest move",
    cost: "The whole cost",
    volume: "The net volume",
    duration: "The schedule’s length",
  },
  schedules: { impactSpread: "% How far the final impacts differ", costSpread: "% How far the costs differ" },
  optimal: {
    saving: "% The share of a constant rate’s cost that is saved",
    opening: "% The share of the volume in a block at the start",
    closing: "% The share of the volume in a block at the end",
  },
  "round-trip": {
    cost: "The loss on the loop",
    stored: "The part of the loss that is stored in the book",
    dissipated: "The part of the loss that is dissipated",
    rival: "The loss in the square-root propagator",
    storedShare: "% The share of the loss that is stored",
  },
  "noisy-price": {
    gap: "% How far the average path strays, as a share of the peak",
    ratio: "% The variance per unit of time at a lag of 30T, over that at T",
  },
  memory: {
    exponent: "The power of the volume by which the largest orders’ impact grows",
    permanent: "% The share of the peak that stays for ever",
    return: "The time for a reversal to return, in units of T",
    returnWithout: "That time with no cancellations",
    raised: "The impact, over the impact with no cancellations",
  },
  trades: {
    peak: "The peak impact, in basis points",
    cost: "The cost of a share, in basis points",
    money: "The cost, in the prices’ currency",
    evenPeak: "The peak impact of trading evenly",
    evenCost: "The cost of a share in trading evenly",
    evenMoney: "The whole cost of trading evenly",
    resolution: "The time within which fills are gathered, in seconds",
    noise: "The price’s random move by the last fill, in basis points",
    signal: "The peak impact, over that random move",
  },
  evidence: {
    crossover: "% The share of the market’s rate at which impact turns from linear to square root",
    miss: "The factors of ten between the slow share and the fitted one",
    knee: "The rate m₀/J at which impact turns",
    atClose: "% The share of the peak left after one day",
    atFifty: "% The share of the peak left after fifty days",
  },
  "evidence-decay": {
    atClose: "% The share of the peak left after one day",
    atFifty: "% The share of the peak left after fifty days",
  },
  bells: {
    price: "The price, in units of √(DT)",
    kept: "% The share of its weight that the chosen trade keeps",
    overshoot: "The price with no discount for distance, over the true one",
  },
  wedge: {
    ask: "The price that the volume reaches",
    ratio: "That move, over the move for a quarter of the volume",
    unit: "The move for one unit of volume",
    power: "The power of the move by which the volume grows",
  },
  frontier: {
    reached: "% The risk, as a share of an even schedule’s",
    cost: "The cost, over an even schedule’s",
    classic: "The cost of Almgren and Chriss’s schedule, over an even one’s",
    excess: "% How much more their schedule costs than the best",
    risk: "The weight that the search gives to risk",
    unit: "The risk reached, over the risk asked for",
  },
  "two-speeds": {
    impact: "The impact, in units of σ",
    exponent: "The power of the volume by which impact grows there",
    bySlow: "% The share of the order that the slow book supplies",
    oneBook: "The impact with one book, in units of σ",
  },
  crowd: {
    yours: "% Your cost, over your cost alone",
    theirs: "% Their cost, over your cost alone",
    theirsAlone: "% Their cost alone, over yours",
  },
  staircase: { rise: "The rise in the price, in dollars", price: "The price, in dollars" },
  measured: {
    impact: "The rise in the price, in cents",
    quarter: "The rise for a quarter of the volume, in cents",
  },
  dent: { rise: "The rise in the price, in dollars", price: "The price, in dollars" },
  reactions: {
    impact: "% The impact, as a share of the paper’s",
    doubling: "What the last doubling of the volume adds, over the one before",
    left: "% The share of the book that has not fled",
    paid: "The purchase’s cost for each share, over the paper’s impact",
    loss: "The round trip’s loss on each share, over the paper’s impact",
  },
  grain: {
    averaged: "The number of runs so far",
    ...(Object.fromEntries(
      ["slow", "fast"].flatMap((pace) =>
        [
          ["Trade", "last trade"],
          ["Midpoint", "midpoint"],
        ].flatMap(([name, words]) => [
          [`${pace}${name}`, `% The ${pace} purchase’s ${words}, as a share of the paper’s impact`],
          [`${pace}${name}Margin`, `% The margin of error of the ${pace} purchase’s ${words}`],
        ]),
      ),
    ) as Record<string, string>),
  },
  drought: {
    liquidity: "% The liquidity on show, as a share of the paper’s",
    threshold: "The delay at which the liquidity on show vanishes",
  },
};

const entry = (figure: string, name: string): string =>
  (figure.startsWith("exercise-") ? "The answer, once it is shown" : MEANINGS[figure]?.[name]) ?? "";

export const meaningOf = (figure: string, name: string): string => entry(figure, name).replace(/^% /, "");

export const isShare = (figure: string, name: string): boolean => entry(figure, name).startsWith("%");
