export interface Reference {
  /** As a sentence cites it: "Bailey (1952)". */
  short: string;
  full: string;
  /** Set when we have not read the work itself: how we know it. */
  knownThrough?: string;
}

const BAILEY = "Bailey (1952)";
const EIJK = "van der Eijk (1980)";
const NAMED_BY_EIJK = `${EIJK}, who names the method without its formulas`;
const SUZUKI = "Suzuki and Itô";
const STANDARD = "the standard statement of the formulas in later literature";
const SPAS = "the documentation and source of the R package SPAS";
const NO_TITLE = "(The title is not known: our source cites the work without it.)";

function reference(short: string, full: string, knownThrough?: string): Reference {
  return { short, full, ...(knownThrough && { knownThrough }) };
}

export const REFERENCES = {
  arnason1973: reference(
    "Arnason (1973)",
    "Arnason, A. N. (1973). The estimation of population size, migration rates and survival in a stratified population. Researches on Population Ecology 15: 1–8.",
    STANDARD,
  ),
  bailey1951: reference(
    "Bailey (1951)",
    "Bailey, N. T. J. (1951). On estimating the size of mobile populations from recapture data. Biometrika 38: 293.",
    BAILEY,
  ),
  bailey1952: reference(
    BAILEY,
    "Bailey, N. T. J. (1952). Improvements in the interpretation of recapture data. Journal of Animal Ecology 21: 120–127.",
  ),
  borchersEfford2008: reference(
    "Borchers and Efford (2008)",
    "Borchers, D. L. and Efford, M. G. (2008). Spatially explicit maximum likelihood methods for capture–recapture studies. Biometrics 64: 377–385.",
    STANDARD,
  ),
  brownie1985: reference(
    "Brownie et al. (1985)",
    "Brownie, C., Anderson, D. R., Burnham, K. P. and Robson, D. S. (1985). Statistical Inference from Band Recovery Data: a Handbook, 2nd edition. US Fish and Wildlife Service, Resource Publication 156.",
    STANDARD,
  ),
  brownie1993: reference(
    "Brownie et al. (1993)",
    "Brownie, C., Hines, J. E., Nichols, J. D., Pollock, K. H. and Hestbeck, J. B. (1993). Capture-recapture studies for multiple strata including non-Markovian transitions. Biometrics 49: 1173–1187.",
    STANDARD,
  ),
  burnham1993: reference(
    "Burnham (1993)",
    "Burnham, K. P. (1993). A theory for combined analysis of ring recovery and recapture data. In Lebreton, J.-D. and North, P. M. (eds), Marked Individuals in the Study of Bird Population, pp. 199–213. Birkhäuser, Basel.",
    STANDARD,
  ),
  burnhamOverton1979: reference(
    "Burnham and Overton (1979)",
    "Burnham, K. P. and Overton, W. S. (1979). Robust estimation of population size when capture probabilities vary among animals. Ecology 60: 927–936.",
    STANDARD,
  ),
  carleStrub1978: reference(
    "Carle and Strub (1978)",
    "Carle, F. L. and Strub, M. R. (1978). A new method for estimating population size from removal data. Biometrics 34: 621–630.",
    STANDARD,
  ),
  carlson1998: reference(
    "Carlson, Coggins and Swanton (1998)",
    "Carlson, S. R., Coggins, L. G. and Swanton, C. O. (1998). A simple stratified design for mark-recapture estimation of salmon smolt abundance. Alaska Fishery Research Bulletin 5: 88–102.",
    STANDARD,
  ),
  chao1987: reference(
    "Chao (1987)",
    "Chao, A. (1987). Estimating the population size for capture-recapture data with unequal catchability. Biometrics 43: 783–791.",
    STANDARD,
  ),
  chapman1951: reference(
    "Chapman (1951)",
    "Chapman, D. G. (1951). Some properties of the hypergeometric distribution with applications to zoological sample censuses. University of California Publications in Statistics 1: 131–160.",
    STANDARD,
  ),
  cormack1964: reference(
    "Cormack (1964)",
    "Cormack, R. M. (1964). Estimates of survival from the sighting of marked animals. Biometrika 51: 429–438.",
    STANDARD,
  ),
  craig1953: reference(
    "Craig (1953)",
    "Craig, C. C. (1953). On the utilisation of marked specimens in estimating populations of flying insects. Biometrika 40.",
    EIJK,
  ),
  darroch1961: reference(
    "Darroch (1961)",
    "Darroch, J. N. (1961). The two-sample capture-recapture census when tagging and sampling are stratified. Biometrika 48: 241–260.",
    SPAS,
  ),
  eberhardt1963: reference(
    "Eberhardt et al. (1963)",
    "Eberhardt, L. L., Peterle, T. J. and Schofield, R. (1963). Problems in a rabbit population study. Wildlife Monographs 10: 1–51.",
    NAMED_BY_EIJK,
  ),
  efford2009: reference(
    "Efford, Borchers and Byrom (2009)",
    "Efford, M. G., Borchers, D. L. and Byrom, A. E. (2009). Density estimation by spatially explicit capture–recapture: likelihood-based methods. In Thomson, D. L., Cooch, E. G. and Conroy, M. J. (eds), Modeling Demographic Processes in Marked Populations, 255–269. Springer.",
    STANDARD,
  ),
  eijk1980: reference(
    EIJK,
    "van der Eijk, R. H. (1980). Het schatten van de populatiegrootte en een aantal andere populatieparameters met behulp van merk-terugvang gegevens. Biologisch Station Wijster, publication 226. Second printing, 2018. In Dutch.",
  ),
  fienberg1972: reference(
    "Fienberg (1972)",
    "Fienberg, S. E. (1972). The multiple recapture census for closed populations and incomplete 2ᵏ contingency tables. Biometrika 59: 591–603.",
    STANDARD,
  ),
  fisherFord1947: reference(
    "Fisher and Ford (1947)",
    "Fisher, R. A. and Ford, E. B. (1947). The spread of a gene in natural conditions in a colony of the moth Panaxia dominula L. Heredity 1: 143–174.",
    `${EIJK}, and ${BAILEY}`,
  ),
  gilbert1973: reference(
    "Gilbert (1973)",
    "Gilbert, R. O. (1973). Approximations of the bias in the Jolly-Seber capture-recapture model. Biometrics 29.",
    EIJK,
  ),
  haldane1955: reference(
    "Haldane (1955)",
    "Haldane, J. B. S. (1955). The calculation of mortality rates from ringing data. Proceedings of the XIth International Ornithological Congress, Basel: 454–458.",
    STANDARD,
  ),
  hamada1976: reference("Hamada (1976)", `Hamada (1976). ${NO_TITLE}`, SUZUKI),
  hoeting1999: reference(
    "Hoeting et al. (1999)",
    "Hoeting, J. A., Madigan, D., Raftery, A. E. and Volinsky, C. T. (1999). Bayesian model averaging: a tutorial. Statistical Science 14: 382–417.",
    STANDARD,
  ),
  huggins1989: reference(
    "Huggins (1989)",
    "Huggins, R. M. (1989). On the statistical analysis of capture experiments. Biometrika 76: 133–140.",
    STANDARD,
  ),
  hunterGrant1966: reference("Hunter and Grant (1966)", `Hunter and Grant (1966). ${NO_TITLE}`, EIJK),
  ito1973: reference("Itô (1973)", `Itô, Y. (1973). ${NO_TITLE}`, SUZUKI),
  ito1974: reference("Itô et al. (1974)", `Itô, Y. and others (1974). ${NO_TITLE}`, SUZUKI),
  jackson1937: reference(
    "Jackson (1937)",
    "Jackson, C. H. N. (1937). Some new methods in the study of Glossina morsitans. Proceedings of the Zoological Society of London 1936: 811–896.",
    BAILEY,
  ),
  jackson1939: reference(
    "Jackson (1939)",
    "Jackson, C. H. N. (1939). The analysis of an animal population. Journal of Animal Ecology 8: 238–246.",
    `${BAILEY}, and ${SUZUKI}`,
  ),
  jolly1965: reference(
    "Jolly (1965)",
    "Jolly, G. M. (1965). Explicit estimates from capture-recapture data with both death and immigration: stochastic model. Biometrika 52: 225–247.",
    EIJK,
  ),
  kendall1997: reference(
    "Kendall, Nichols and Hines (1997)",
    "Kendall, W. L., Nichols, J. D. and Hines, J. E. (1997). Estimating temporary emigration using capture-recapture data with Pollock's robust design. Ecology 78: 563–578.",
    STANDARD,
  ),
  lack1943: reference(
    "Lack (1943)",
    "Lack, D. (1943). The age of the blackbird. British Birds 36: 166–175.",
    STANDARD,
  ),
  lebreton1992: reference(
    "Lebreton et al. (1992)",
    "Lebreton, J.-D., Burnham, K. P., Clobert, J. and Anderson, D. R. (1992). Modeling survival and testing biological hypotheses using marked animals: a unified approach with case studies. Ecological Monographs 62: 67–118.",
    STANDARD,
  ),
  leslieDavis1939: reference(
    "Leslie and Davis (1939)",
    "Leslie, P. H. and Davis, D. H. S. (1939). An attempt to determine the absolute number of rats on a given area. Journal of Animal Ecology 8: 94–113.",
    STANDARD,
  ),
  lincoln1930: reference(
    "Lincoln (1930)",
    "Lincoln, F. C. (1930). Calculating waterfowl abundance on the basis of banding returns. Circular of the U.S. Department of Agriculture 118: 1–4.",
    BAILEY,
  ),
  manly1970: reference(
    "Manly (1970)",
    "Manly, B. F. J. (1970). A simulation study of animal population estimation using the capture-recapture method. Journal of Applied Ecology 7: 13–39.",
    EIJK,
  ),
  manlyParr1968: reference(
    "Manly and Parr (1968)",
    "Manly, B. F. J. and Parr, M. J. (1968). A new method of estimating population size, survivorship, and birth rate from capture-recapture data. Transactions of the Society for British Entomology 18: 81–89.",
  ),
  marten1970: reference(
    "Marten (1970)",
    "Marten, G. G. (1970). A regression method for mark-recapture estimates with unequal catchability. Ecology 51: 291–295.",
    EIJK,
  ),
  nangsue2006: reference(
    "Nangsue (2006)",
    "Nangsue, N. (2006). Capture-recapture method for estimation of population size on several occasions. Research report, Bangkok.",
    "the work's abstract and program listing alone",
  ),
  otis1978: reference(
    "Otis et al. (1978)",
    "Otis, D. L., Burnham, K. P., White, G. C. and Anderson, D. R. (1978). Statistical inference from capture data on closed animal populations. Wildlife Monographs 62.",
    STANDARD,
  ),
  overton1965: reference(
    "Overton (1965)",
    "Overton, W. S. (1965). A modification of the Schnabel estimator to account for removal of animals from the population. Journal of Wildlife Management 29: 392–395.",
    NAMED_BY_EIJK,
  ),
  parker1955: reference(
    "Parker (1955)",
    "Parker, R. A. (1955). A method for removing the effect of recruitment on Petersen-type population estimates. Journal of the Fisheries Research Board of Canada 12: 447–450.",
    NAMED_BY_EIJK,
  ),
  parr1968: reference(
    "Parr, Gaskell and George (1968)",
    "Parr, M. J., Gaskell, T. J. and George, B. J. (1968). Capture-recapture methods of estimating animal numbers. Journal of Biological Education 2: 95–117.",
    EIJK,
  ),
  paulik1963: reference(
    "Paulik (1963)",
    "Paulik, G. J. (1963). Estimates of mortality rates from tag recoveries. Biometrics 19: 28–57.",
    NAMED_BY_EIJK,
  ),
  pledger2010: reference(
    "Pledger, Pollock and Norris (2010)",
    "Pledger, S., Pollock, K. H. and Norris, J. L. (2010). Open capture-recapture models with heterogeneity: II. Jolly-Seber model. Biometrics 66: 883–890.",
    STANDARD,
  ),
  plante1998: reference(
    "Plante, Rivest and Tremblay (1998)",
    "Plante, N., Rivest, L.-P. and Tremblay, G. (1998). Stratified capture-recapture estimation of the size of a closed population. Biometrics 54: 47–60.",
    SPAS,
  ),
  dinsmore2002: reference(
    "Dinsmore, White and Knopf (2002)",
    "Dinsmore, S. J., White, G. C. and Knopf, F. L. (2002). Advanced techniques for modeling avian nest survival. Ecology 83: 3476–3488.",
    STANDARD,
  ),
  kaplan1958: reference(
    "Kaplan and Meier (1958)",
    "Kaplan, E. L. and Meier, P. (1958). Nonparametric estimation from incomplete observations. Journal of the American Statistical Association 53: 457–481.",
    STANDARD,
  ),
  mantel1966: reference(
    "Mantel (1966)",
    "Mantel, N. (1966). Evaluation of survival data and two new rank order statistics arising in its consideration. Cancer Chemotherapy Reports 50: 163–170.",
    STANDARD,
  ),
  white1999: reference(
    "White and Burnham (1999)",
    "White, G. C. and Burnham, K. P. (1999). Program MARK: survival estimation from populations of marked animals. Bird Study 46 (supplement): S120–S139.",
    STANDARD,
  ),
  pollock1989: reference(
    "Pollock et al. (1989)",
    "Pollock, K. H., Winterstein, S. R., Bunck, C. M. and Curtis, P. D. (1989). Survival analysis in telemetry studies: the staggered entry design. Journal of Wildlife Management 53: 7–15.",
    STANDARD,
  ),
  pollock1990: reference(
    "Pollock et al. (1990)",
    "Pollock, K. H., Nichols, J. D., Brownie, C. and Hines, J. E. (1990). Statistical inference for capture-recapture experiments. Wildlife Monographs 107.",
    STANDARD,
  ),
  pradel1997: reference(
    "Pradel et al. (1997)",
    "Pradel, R., Hines, J. E., Lebreton, J.-D. and Nichols, J. D. (1997). Capture-recapture survival models taking account of transients. Biometrics 53: 60–72.",
    STANDARD,
  ),
  pyburn1958: reference(
    "Pyburn (1958)",
    "Pyburn, W. F. (1958). Size and movements of a local population of cricket frogs (Acris crepitans). Texas Journal of Science 10: 325–342.",
    EIJK,
  ),
  pollock1982: reference(
    "Pollock (1982)",
    "Pollock, K. H. (1982). A capture-recapture design robust to unequal probability of capture. Journal of Wildlife Management 46: 752–757.",
    STANDARD,
  ),
  pradel1996: reference(
    "Pradel (1996)",
    "Pradel, R. (1996). Utilization of capture-mark-recapture for the study of recruitment and population growth rate. Biometrics 52: 703–709.",
    STANDARD,
  ),
  regalHook1984: reference(
    "Regal and Hook (1984)",
    "Regal, R. R. and Hook, E. B. (1984). Goodness-of-fit based confidence intervals for estimates of the size of a closed population. Statistics in Medicine 3: 287–291.",
    STANDARD,
  ),
  schnabel1938: reference(
    "Schnabel (1938)",
    "Schnabel, Z. E. (1938). The estimation of the total fish population of a lake. American Mathematical Monthly 45: 348–352.",
    STANDARD,
  ),
  schumacherEschmeyer1943: reference(
    "Schumacher and Eschmeyer (1943)",
    "Schumacher, F. X. and Eschmeyer, R. W. (1943). The estimation of fish populations in lakes and ponds. Journal of the Tennessee Academy of Science 18: 228–249.",
    EIJK,
  ),
  schwarz1993: reference(
    "Schwarz, Schweigert and Arnason (1993)",
    "Schwarz, C. J., Schweigert, J. F. and Arnason, A. N. (1993). Estimating migration rates using tag-recovery data. Biometrics 49: 177–193.",
    STANDARD,
  ),
  schwarzArnason1996: reference(
    "Schwarz and Arnason (1996)",
    "Schwarz, C. J. and Arnason, A. N. (1996). A general methodology for the analysis of capture-recapture experiments in open populations. Biometrics 52: 860–873.",
    STANDARD,
  ),
  schwarzTaylor1998: reference(
    "Schwarz and Taylor (1998)",
    "Schwarz, C. J. and Taylor, C. G. (1998). The use of the stratified-Petersen estimator in fisheries management with an illustration of estimating the number of pink salmon (Oncorhynchus gorbuscha) that return to spawn in the Fraser River. Canadian Journal of Fisheries and Aquatic Sciences 55: 281–296.",
    SPAS,
  ),
  seber1965: reference(
    "Seber (1965)",
    "Seber, G. A. F. (1965). A note on the multiple-recapture census. Biometrika 52: 249–259.",
    EIJK,
  ),
  seber1970: reference(
    "Seber (1970)",
    "Seber, G. A. F. (1970). Estimating time-specific survival and reporting rates for adult birds from band returns. Biometrika 57: 313–318.",
    STANDARD,
  ),
  seber1973: reference(
    "Seber (1973)",
    "Seber, G. A. F. (1973). The Estimation of Animal Abundance and Related Parameters. Griffin, London.",
    STANDARD,
  ),
  suzukiIto: reference(
    SUZUKI,
    "Suzuki, H. and Itô, Y. Biases in Modified Jackson's Method. (This is the running head: our copy has no title page.)",
  ),
  tanaka1951: reference(
    "Tanaka (1951)",
    "Tanaka, R. (1951). Estimation of vole and mouse populations on Mount Ishizuchi and on the uplands of southern Shikoku. Journal of Mammalogy 32: 450–458.",
    EIJK,
  ),
  zippin1956: reference(
    "Zippin (1956)",
    "Zippin, C. (1956). An evaluation of the removal method of estimating animal populations. Biometrics 12: 163–189.",
    STANDARD,
  ),
};

export type ReferenceId = keyof typeof REFERENCES;
