/**
 * The histories of a simulated open population, which `arrivals` animals join at each sample. With `moves`, they live in
 * the states A and B. With `party`, they go about in groups of that size, which makes ĉ equal to it.
 */
export function simulatedLives(random, scenario) {
  const { arrivals, samples = 7, survival = 0.8, capture = 0.35, party = 1 } = scenario;
  const { moves, transients = 0, spread = 0, afterCapture = 0, reporting } = scenario;
  const histories = [];
  for (let animal = 0; animal < arrivals * samples; animal++) {
    const history = Array(samples).fill("0");
    const own = capture + (random() < 0.5 ? spread : -spread);
    const stays = random() < transients ? 0 : survival;
    let [i, inB] = [animal % samples, random() < 0.5];
    if (reporting) history[i] = "1";
    do {
      const chance = own * (moves && inB ? 0.6 : 1) + (i > 0 && history[i - 1] !== "0" ? afterCapture : 0);
      if (!reporting && random() < chance) history[i] = moves ? "AB"[Number(inB)] : "1";
      if (random() < moves) inB = !inB;
    } while (random() < stays && ++i < samples);
    const found = i < samples && random() < reporting && { foundDeadAfter: i + 1 };
    if (history.some((each) => each !== "0"))
      histories.push({ history: history.join(""), count: party, ...found });
  }
  return { histories };
}
