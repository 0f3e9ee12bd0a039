<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr">
<extra-note>Machine translation, not checked by a native speaker.</extra-note>
<context>
  <name>TerraFit</name>
  <message><source>TerraFit needs {packages}, which this QGIS lacks. Install {names} with your package manager, or on Windows with the OSGeo4W set-up, then restart QGIS.</source>
    <translation>TerraFit a besoin de {packages}, qui manque à ce QGIS. Installez {names} avec votre gestionnaire de paquets ou, sous Windows, avec l’installateur OSGeo4W, puis redémarrez QGIS.</translation></message>
  <message><source>Follow channels and ridges (adaptive)</source>
    <translation>Suivre chenaux et crêtes (adaptatif)</translation></message>
  <message><source>Use this for ground with channels, ridges, scarps or flats. It learns from the data which way the ground runs at each place, and smooths along that and not across it.</source>
    <translation>Pour un terrain à chenaux, crêtes, escarpements ou replats. L’outil apprend des données dans quel sens le terrain s’allonge en chaque lieu, et lisse dans ce sens, non en travers.</translation></message>
  <message><source>Example: river sections, with the banks as the boundary, give one channel and not a chain of pools.</source>
    <translation>Exemple : des profils en travers d’une rivière, avec les berges pour limite, donnent un seul chenal et non un chapelet de fosses.</translation></message>
  <message><source>Strength</source>
    <translation>Force</translation></message>
  <message><source>From 0, the same in all directions, to 1. If empty, by cross-validation, as are the next five.</source>
    <translation>De 0, identique dans toutes les directions, à 1. Si vide, par validation croisée, comme les cinq suivants.</translation></message>
  <message><source>Smoothing (r)</source>
    <translation>Lissage (r)</translation></message>
  <message><source>The weight of smoothness against the data.</source>
    <translation>Le poids de la régularité face aux données.</translation></message>
  <message><source>Tension</source>
    <translation>Tension</translation></message>
  <message><source>From 0, a thin plate, to 1, a membrane. Damps overshoot.</source>
    <translation>De 0, une plaque mince, à 1, une membrane. Amortit les dépassements.</translation></message>
  <message><source>Stiffness</source>
    <translation>Raideur</translation></message>
  <message><source>Resists changes of curvature. About 1 carries ridges and valleys further into gaps.</source>
    <translation>S’oppose aux changements de courbure. Vers 1, crêtes et vallées se prolongent plus loin dans les lacunes.</translation></message>
  <message><source>Passes</source>
    <translation>Passes</translation></message>
  <message><source>How often the directions are learnt anew from the last fit.</source>
    <translation>Combien de fois les directions sont réapprises du dernier ajustement.</translation></message>
  <message><source>Stretch along guides</source>
    <translation>Étirement le long des guides</translation></message>
  <message><source>How many times farther a datum counts along a guide or a narrow boundary than across it.</source>
    <translation>Combien de fois plus loin une donnée compte le long d’un guide ou d’une limite étroite qu’en travers.</translation></message>
  <message><source>Grain</source>
    <translation>Grain du terrain</translation></message>
  <message><source>Short lines along the directions found, with the fields azimuth, stretch and strength.</source>
    <translation>De courts traits dans les directions trouvées, avec les champs azimuth, stretch et strength.</translation></message>
  <message><source>Strength used</source>
    <translation>Force utilisée</translation></message>
  <message><source>Smoothing used</source>
    <translation>Lissage utilisé</translation></message>
  <message><source>Fit best surface</source>
    <translation>Ajuster la meilleure surface</translation></message>
  <message><source>Start here. Give it points or contours, their field, and the kind of value. It tries the methods that suit your data, tests each on data that it hides from them, and maps with the best. The report says how far the map can be trusted.</source>
    <translation>Commencez ici. Donnez des points ou des courbes de niveau, leur champ et la nature des valeurs. L’outil essaie les méthodes qui conviennent, teste chacune sur des données qu’il lui cache, et dresse la carte avec les meilleures. Le rapport dit jusqu’où s’y fier.</translation></message>
  <message><source>Example: soil samples as Points, zinc as Value field, and Amounts as Kind of value.</source>
    <translation>Exemple : des échantillons de sol comme Points, le zinc comme Champ des valeurs, et Quantités comme Nature des valeurs.</translation></message>
  <message><source>Method chosen</source>
    <translation>Méthode choisie</translation></message>
  <message><source>RMS error on held-out data</source>
    <translation>Erreur RMS sur les données mises de côté</translation></message>
  <message><source>Mean error on held-out data</source>
    <translation>Erreur moyenne sur les données mises de côté</translation></message>
  <message><source>This makes up {share:.1%} of the surface:</source>
    <translation>Ceci compte pour {share:.1%} de la surface :</translation></message>
  <message><source>First run terrafit:leveltracks, and give its output with the fields z, sigma and track.</source>
    <translation>Lancez d’abord terrafit:leveltracks, puis donnez sa sortie avec les champs z, sigma et track.</translation></message>
  <message><source>Equivalent call: {command}</source>
    <translation>Appel équivalent : {command}</translation></message>
  <message><source>To repeat the faults that were found, give OUTPUT_FAULTS as FAULTS.</source>
    <translation>Pour reprendre les failles trouvées, donnez OUTPUT_FAULTS comme FAULTS.</translation></message>
  <message><source>The package {name} does not work in this QGIS: {reason}. Install it again, and restart QGIS.</source>
    <translation>Le paquet {name} ne fonctionne pas dans ce QGIS : {reason}. Réinstallez-le, et redémarrez QGIS.</translation></message>
  <message><source>Start here</source>
    <translation>Commencer ici</translation></message>
  <message><source>Choose a method</source>
    <translation>Choisir une méthode</translation></message>
  <message><source>Prepare data</source>
    <translation>Préparer les données</translation></message>
  <message><source>Tools</source>
    <translation>Outils</translation></message>
  <message><source>Cancelled. Nothing was written.</source>
    <translation>Annulé. Rien n’a été écrit.</translation></message>
  <message><source>The memory ran out. Use a larger cell size or a smaller extent, or close other programs.</source>
    <translation>La mémoire est épuisée. Prenez des cellules plus grandes ou une emprise plus petite, ou fermez d’autres programmes.</translation></message>
  <message><source>Chart a lake or river</source>
    <translation>Cartographier un lac ou une rivière</translation></message>
  <message><source>Give it soundings and a shore. It maps the bed, which meets the water at the shore and follows a river's channel, and gives depth contours, depth areas, the area and the volume.</source>
    <translation>Donnez des sondes et un rivage. L’outil cartographie le fond, qui rejoint l’eau au rivage et suit le chenal d’une rivière, et donne les isobathes, les zones de profondeur, la superficie et le volume.</translation></message>
  <message><source>Example: echo soundings with a field of depths, and a shoreline traced from an air photo.</source>
    <translation>Exemple : des sondes avec un champ de profondeurs, et un rivage tracé sur une photo aérienne.</translation></message>
  <message><source>Not stated</source>
    <translation>Non précisée</translation></message>
  <message><source>Heights of the bed</source>
    <translation>Altitudes du fond</translation></message>
  <message><source>Depths</source>
    <translation>Profondeurs</translation></message>
  <message><source>The water as polygons, or its edge as lines. Small gaps are closed, and inner rings are islands.</source>
    <translation>L’eau en polygones, ou son bord en lignes. Les petites lacunes sont fermées, et les anneaux intérieurs sont des îles.</translation></message>
  <message><source>Soundings</source>
    <translation>Sondes</translation></message>
  <message><source>Points, such as an echo sounder's log or river sections.</source>
    <translation>Des points, comme le journal d’un échosondeur ou des profils de rivière.</translation></message>
  <message><source>Depth field</source>
    <translation>Champ des profondeurs</translation></message>
  <message><source>Depths of either sign, such as 4.2 or -4.2, or heights of the bed. If empty, the geometry's Z.</source>
    <translation>Des profondeurs de l’un ou l’autre signe, comme 4.2 ou -4.2, ou des altitudes du fond. Si vide, le Z de la géométrie.</translation></message>
  <message><source>Shore</source>
    <translation>Rivage</translation></message>
  <message><source>Kind of value</source>
    <translation>Nature des valeurs</translation></message>
  <message><source>If not stated, the values are depths, unless a water level is given.</source>
    <translation>Si elle n’est pas précisée, les valeurs sont des profondeurs, sauf si un niveau d’eau est donné.</translation></message>
  <message><source>Water level</source>
    <translation>Niveau de l’eau</translation></message>
  <message><source>Only for heights of the bed: the water's, such as 93.5.</source>
    <translation>Seulement pour des altitudes du fond : celle de l’eau, comme 93.5.</translation></message>
  <message><source>Bed</source>
    <translation>Fond</translation></message>
  <message><source>In the sign and the unit of the soundings.</source>
    <translation>Avec le signe et l’unité des sondes.</translation></message>
  <message><source>Standard error</source>
    <translation>Erreur type</translation></message>
  <message><source>How far the surface can be trusted, cell by cell.</source>
    <translation>La fiabilité de la surface, cellule par cellule.</translation></message>
  <message><source>Depth contours</source>
    <translation>Isobathes</translation></message>
  <message><source>Lines with the fields z, is_zero and depth.</source>
    <translation>Lignes, avec les champs z, is_zero et depth.</translation></message>
  <message><source>Depth areas</source>
    <translation>Zones de profondeur</translation></message>
  <message><source>Polygons with the fields depth_min, depth_max and area, in square metres.</source>
    <translation>Polygones, avec les champs depth_min, depth_max et area, en mètres carrés.</translation></message>
  <message><source>Level, area and volume</source>
    <translation>Niveau, superficie et volume</translation></message>
  <message><source>A table with the fields level, area, volume and depth, in square and cubic metres.</source>
    <translation>Une table avec les champs level, area, volume et depth, en mètres carrés et cubes.</translation></message>
  <message><source>Area (m²)</source>
    <translation>Superficie (m²)</translation></message>
  <message><source>Volume (m³)</source>
    <translation>Volume (m³)</translation></message>
  <message><source>Standard error of the volume (m³)</source>
    <translation>Erreur type du volume (m³)</translation></message>
  <message><source>Mean depth</source>
    <translation>Profondeur moyenne</translation></message>
  <message><source>Greatest depth</source>
    <translation>Profondeur maximale</translation></message>
  <message><source>Mean error to expect near the data</source>
    <translation>Erreur moyenne à attendre près des données</translation></message>
  <message><source>Outliers found</source>
    <translation>Valeurs aberrantes trouvées</translation></message>
  <message><source>Area {AREA:,.0f} m², volume {VOLUME:,.0f} m³, mean depth {MEAN_DEPTH:.3g}, greatest {MAX_DEPTH:.3g}.</source>
    <translation>Superficie {AREA:,.0f} m², volume {VOLUME:,.0f} m³, profondeur moyenne {MEAN_DEPTH:.3g}, maximale {MAX_DEPTH:.3g}.</translation></message>
  <message><source>The soundings declare no unit. For the volume, they are taken to be in metres.</source>
    <translation>Les sondes ne déclarent pas d’unité. Pour le volume, elles sont supposées en mètres.</translation></message>
  <message><source>The soundings declare no unit. For the volume, they are taken to be in that of their CRS, which is {metres:.4g} m. If they are not, give them a CRS with a vertical part.</source>
    <translation>Les sondes ne déclarent pas d’unité. Pour le volume, elles sont supposées dans celle de leur SCR, soit {metres:.4g} m. Sinon, donnez-leur un SCR avec une partie verticale.</translation></message>
  <message><source>TerraFit examples</source>
    <translation>Exemples TerraFit</translation></message>
  <message><source>Soundings to surface</source>
    <translation>Des sondes à la surface</translation></message>
  <message><source>Imports a text file of soundings, levels its tracks, and grids them with ODETLAP.</source>
    <translation>Importe un fichier texte de sondes, nivelle ses profils et les interpole avec ODETLAP.</translation></message>
  <message><source>Text file</source>
    <translation>Fichier texte</translation></message>
  <message><source>CRS of the file</source>
    <translation>SCR du fichier</translation></message>
  <message><source>Column that names the track</source>
    <translation>Colonne qui nomme le profil</translation></message>
  <message><source>Surface</source>
    <translation>Surface</translation></message>
  <message><source>Faulted horizon</source>
    <translation>Horizon faillé</translation></message>
  <message><source>Detects the faults in a layer of points, meshes around them, and fits a spline on that mesh.</source>
    <translation>Détecte les failles dans une couche de points, maille autour d’elles et ajuste une spline sur ce maillage.</translation></message>
  <message><source>Points</source>
    <translation>Points</translation></message>
  <message><source>Faults</source>
    <translation>Failles</translation></message>
  <message><source>Add sample layers</source>
    <translation>Ajouter des couches d’exemple</translation></message>
  <message><source>Add example models</source>
    <translation>Ajouter des modèles d’exemple</translation></message>
  <message><source>In the Processing toolbox, try “Spline with faults” on the sample horizon and its fault.</source>
    <translation>Dans la boîte à outils de traitements, essayez « Spline avec failles » sur l’horizon d’exemple et sa faille.</translation></message>
  <message><source>Enable the Processing plugin, then try again.</source>
    <translation>Activez l’extension Processing, puis réessayez.</translation></message>
  <message><source>Could not write in {folder}. Choose another models folder in Processing's options.</source>
    <translation>Impossible d’écrire dans {folder}. Choisissez un autre dossier de modèles dans les options des traitements.</translation></message>
  <message><source>The examples are in the Processing toolbox, under Models.</source>
    <translation>Les exemples sont dans la boîte à outils de traitements, sous Modèles.</translation></message>
  <message><source>Sample fault</source>
    <translation>Faille d’exemple</translation></message>
  <message><source>Sample horizon</source>
    <translation>Horizon d’exemple</translation></message>
  <message><source>Sample soundings</source>
    <translation>Sondes d’exemple</translation></message>
  <message><source>TerraFit samples</source>
    <translation>Données d’exemple TerraFit</translation></message>
  <message><source>Detect faults</source>
    <translation>Détecter les failles</translation></message>
  <message><source>Finds the lines across which the data jump: faults, cliffs and crater walls. Use it on a raster, points or lines. Check and edit the result, then give it to a fitting algorithm as its faults. Each line has its high side on the left. If it finds too few, raise the sensitivity; if too many, set a least throw. It needs scikit-image, which the set-up installs.</source>
    <translation>Trouve les lignes le long desquelles les données font un saut : failles, falaises et parois de cratère. S’utilise sur un raster, des points ou des lignes. Vérifiez et corrigez le résultat, puis donnez-le comme failles à un algorithme d’ajustement. Chaque ligne a son côté haut à gauche. S’il en trouve trop peu, augmentez la sensibilité ; s’il en trouve trop, fixez un rejet minimal. Il faut scikit-image, que l’outil d’installation fournit.</translation></message>
  <message><source>Example: depths picked on a seismic horizon, with a least throw of 5 to leave out smaller steps.</source>
    <translation>Exemple : des profondeurs pointées sur un horizon sismique, avec un rejet minimal de 5 pour écarter les marches plus petites.</translation></message>
  <message><source>Least throw</source>
    <translation>Rejet minimal</translation></message>
  <message><source>In the unit of the values. A fault whose throw is less all along it is left out.</source>
    <translation>Dans l’unité des valeurs. Une faille dont le rejet est partout inférieur est écartée.</translation></message>
  <message><source>Least length</source>
    <translation>Longueur minimale</translation></message>
  <message><source>In the units of the CRS, or in metres if that is in degrees. If empty, from the data's spacing.</source>
    <translation>Dans les unités du SCR, ou en mètres s’il est en degrés. Si vide, d’après l’espacement des données.</translation></message>
  <message><source>The area of the output. Data outside it still count. If empty, that of the data.</source>
    <translation>La zone de la sortie. Les données extérieures comptent aussi. Si vide, celle des données.</translation></message>
  <message><source>Seeds</source>
    <translation>Germes</translation></message>
  <message><source>Points inside fault blocks. A faint fault is looked for between any two of them.</source>
    <translation>Points à l’intérieur des blocs faillés. Une faille faible est recherchée entre chaque paire.</translation></message>
  <message><source>Lines with the high side on the left, and the fields throw_mean, throw_max and confidence.</source>
    <translation>Lignes ayant le côté haut à gauche, avec les champs throw_mean, throw_max et confidence.</translation></message>
  <message><source>Patches</source>
    <translation>Blocs</translation></message>
  <message><source>The blocks between the faults.</source>
    <translation>Les blocs entre les failles.</translation></message>
  <message><source>Fault strength</source>
    <translation>Intensité des failles</translation></message>
  <message><source>About the throw on a fault, and near 0 on smooth ground.</source>
    <translation>À peu près le rejet sur une faille, et proche de 0 en terrain lisse.</translation></message>
  <message><source>Faults found</source>
    <translation>Failles trouvées</translation></message>
  <message><source>Level set: curvature weight (c₁)</source>
    <translation>Ensemble de niveaux : poids de la courbure (c₁)</translation></message>
  <message><source>Keeps a front smooth, and out of narrow gaps in a fault.</source>
    <translation>Garde le front lisse, et hors des brèches étroites d’une faille.</translation></message>
  <message><source>Level set: edge weight (c₂)</source>
    <translation>Ensemble de niveaux : poids des bords (c₂)</translation></message>
  <message><source>Draws a front to the crest of an edge, and holds it there.</source>
    <translation>Attire le front vers la crête d’un bord, et l’y maintient.</translation></message>
  <message><source>Level set: growth weight (c₃)</source>
    <translation>Ensemble de niveaux : poids de la croissance (c₃)</translation></message>
  <message><source>Drives a front outwards from its seed.</source>
    <translation>Pousse le front vers l’extérieur depuis son germe.</translation></message>
  <message><source>Level set: blur</source>
    <translation>Ensemble de niveaux : flou</translation></message>
  <message><source>The Gaussian's standard deviation, in data spacings. More suits noisy data; less parts close faults.</source>
    <translation>L’écart type de la gaussienne, en espacements des données. Plus convient aux données bruitées ; moins sépare les failles proches.</translation></message>
  <message><source>Find faults in the data</source>
    <translation>Chercher les failles dans les données</translation></message>
  <message><source>Adds the faults that it finds to any that are given. It needs scikit-image.</source>
    <translation>Ajoute les failles trouvées à celles qui sont données. Il faut scikit-image.</translation></message>
  <message><source>Faults used</source>
    <translation>Failles utilisées</translation></message>
  <message><source>Lines, with the high side on the left.</source>
    <translation>Lignes, avec le côté haut à gauche.</translation></message>
  <message><source>Fill voids in a raster</source>
    <translation>Combler les vides d’un raster</translation></message>
  <message><source>Fills NoData with a surface that meets the rim of each void in value and slope. Valid cells, the grid, the data type and the NoData value stay as they are. A second raster of the same ground can shape the fill. To keep the sea empty, leave large voids or those at the edge alone.</source>
    <translation>Comble le NoData par une surface qui rejoint le bord de chaque vide en valeur et en pente. Les cellules valides, la grille, le type de données et la valeur NoData restent inchangés. Un second raster du même terrain peut modeler le comblement. Pour garder la mer vide, laissez de côté les grands vides ou ceux du bord.</translation></message>
  <message><source>Example: an elevation model with holes in the mountains, and a coarser one as the second raster.</source>
    <translation>Exemple : un modèle d’altitude troué en montagne, et un autre, plus grossier, comme second raster.</translation></message>
  <message><source>Automatic: tuned on copies of the voids</source>
    <translation>Automatique : réglé sur des copies des vides</translation></message>
  <message><source>ODETLAP: a plain thin plate</source>
    <translation>ODETLAP : une simple plaque mince</translation></message>
  <message><source>HASM</source>
    <translation>HASM</translation></message>
  <message><source>Level with the rim, for water</source>
    <translation>À plat au niveau du bord, pour l’eau</translation></message>
  <message><source>Raster with voids</source>
    <translation>Raster avec des vides</translation></message>
  <message><source>Its NoData cells are filled.</source>
    <translation>Ses cellules NoData sont comblées.</translation></message>
  <message><source>Fill all bands</source>
    <translation>Combler toutes les bandes</translation></message>
  <message><source>If off, the output has only the chosen band.</source>
    <translation>Sinon, la sortie n’a que la bande choisie.</translation></message>
  <message><source>Second raster</source>
    <translation>Second raster</translation></message>
  <message><source>The same ground, at any resolution. The fill takes its shape, but not its bias.</source>
    <translation>Le même terrain, à toute résolution. Le comblement en prend la forme, mais pas le biais.</translation></message>
  <message><source>Largest void to fill, in cells</source>
    <translation>Plus grand vide à combler, en cellules</translation></message>
  <message><source>Larger voids stay NoData. If empty, there is no limit.</source>
    <translation>Les vides plus grands restent en NoData. Si vide, il n’y a pas de limite.</translation></message>
  <message><source>Fill voids at the edge</source>
    <translation>Combler les vides du bord</translation></message>
  <message><source>If off, voids that touch the raster's edge stay NoData.</source>
    <translation>Sinon, les vides qui touchent le bord du raster restent en NoData.</translation></message>
  <message><source>Method</source>
    <translation>Méthode</translation></message>
  <message><source>HASM adds Gauss passes to the automatic fill. A level fill makes each void flat, as a lake is.</source>
    <translation>HASM ajoute des passes de Gauss au comblement automatique. Un comblement à plat rend chaque vide horizontal, comme un lac.</translation></message>
  <message><source>Lowest value allowed</source>
    <translation>Plus basse valeur permise</translation></message>
  <message><source>The fill is cut off below this value.</source>
    <translation>Le comblement est tronqué sous cette valeur.</translation></message>
  <message><source>Highest value allowed</source>
    <translation>Plus haute valeur permise</translation></message>
  <message><source>The fill is cut off above this value.</source>
    <translation>Le comblement est tronqué au-dessus de cette valeur.</translation></message>
  <message><source>Filled raster</source>
    <translation>Raster comblé</translation></message>
  <message><source>On the grid of the input, and in its type.</source>
    <translation>Sur la grille de l’entrée, et dans son type.</translation></message>
  <message><source>Voids</source>
    <translation>Vides</translation></message>
  <message><source>Polygons with the fields cells, at_edge and filled.</source>
    <translation>Polygones avec les champs cells, at_edge et filled.</translation></message>
  <message><source>Cells filled</source>
    <translation>Cellules comblées</translation></message>
  <message><source>Band {band} is all NoData, and stays so.</source>
    <translation>La bande {band} est entièrement NoData, et le reste.</translation></message>
  <message><source>Only band {band} was filled. Bands left out: {others}. To keep them, turn ALL_BANDS on.</source>
    <translation>Seule la bande {band} a été comblée. Bandes écartées : {others}. Pour les garder, activez ALL_BANDS.</translation></message>
  <message><source>The raster holds complex numbers. Fill its real and imaginary parts one by one.</source>
    <translation>Le raster contient des nombres complexes. Comblez séparément ses parties réelle et imaginaire.</translation></message>
  <message><source>The raster has a colour table, so its values may be classes. They were filled as heights, which can make codes that do not exist: for classes, use a nearest-neighbour fill.</source>
    <translation>Le raster a une table de couleurs : ses valeurs sont peut-être des classes. Elles ont été comblées comme des altitudes, ce qui peut créer des codes inexistants : pour des classes, utilisez un comblement au plus proche voisin.</translation></message>
  <message><source>Lines with the fields z and is_zero.</source>
    <translation>Lignes avec les champs z et is_zero.</translation></message>
  <message><source>Contours</source>
    <translation>Courbes de niveau</translation></message>
  <message><source>A Float32 GeoTIFF, or the format that the extension names.</source>
    <translation>Un GeoTIFF Float32, ou le format qu’indique l’extension.</translation></message>
  <message><source>Residuals</source>
    <translation>Résidus</translation></message>
  <message><source>Points with the fields observed, fitted, residual (observed less fitted) and outlier.</source>
    <translation>Points, avec les champs observed, fitted, residual (observé moins ajusté) et outlier.</translation></message>
  <message><source>RMS misfit at the data</source>
    <translation>Écart RMS aux données</translation></message>
  <message><source>Quadratic error at the data</source>
    <translation>Erreur quadratique aux données</translation></message>
  <message><source>Grid: {columns:,} × {rows:,} cells of {size:g}</source>
    <translation>Grille : {columns:,} × {rows:,} cellules de {size:g}</translation></message>
  <message><source>Fuse a raster with points (HASM)</source>
    <translation>Fusionner un raster et des points (HASM)</translation></message>
  <message><source>Use this when a raster covers everything but is coarse or biased, and some points are accurate; or when the values follow another raster, as temperature follows elevation. With points alone it suits smooth surfaces, and gains little on rough ground.</source>
    <translation>À utiliser quand un raster couvre tout mais est grossier ou biaisé, et que certains points sont précis ; ou quand les valeurs suivent un autre raster, comme la température suit l’altitude. Avec des points seuls, il convient aux surfaces lisses et apporte peu en terrain accidenté.</translation></message>
  <message><source>Example: weather stations as the points, and an elevation model as a covariate.</source>
    <translation>Exemple : des stations météo comme points, et un modèle d’altitude comme covariable.</translation></message>
  <message><source>Weight of the samples (λ)</source>
    <translation>Poids des échantillons (λ)</translation></message>
  <message><source>How hard each pass pulls towards the samples.</source>
    <translation>La force avec laquelle chaque passe tire vers les échantillons.</translation></message>
  <message><source>Tolerance (EI)</source>
    <translation>Tolérance (EI)</translation></message>
  <message><source>The passes stop once the Gauss-Codazzi residual is below this. If empty, once it settles.</source>
    <translation>Les passes s’arrêtent quand le résidu de Gauss-Codazzi passe sous cette valeur. Si vide, quand il se stabilise.</translation></message>
  <message><source>Most passes</source>
    <translation>Nombre maximal de passes</translation></message>
  <message><source>They also stop when held-out samples get worse.</source>
    <translation>Elles s’arrêtent aussi quand l’erreur sur les échantillons mis de côté augmente.</translation></message>
  <message><source>Fewest passes</source>
    <translation>Nombre minimal de passes</translation></message>
  <message><source>Made even if they do not help on held-out samples. By default, there may be none.</source>
    <translation>Faites même si elles n’aident pas sur les données mises de côté. Par défaut, il peut n’y en avoir aucune.</translation></message>
  <message><source>Passes made</source>
    <translation>Passes effectuées</translation></message>
  <message><source>Gauss-Codazzi residual</source>
    <translation>Résidu de Gauss-Codazzi</translation></message>
  <message><source>Import survey file</source>
    <translation>Importer un fichier de levé</translation></message>
  <message><source>Use this to make a layer of soundings, spot heights or outlines in a text file, a workbook, a point cloud (LAS, LAZ, COPC), an NMEA log, a GPX file, or a BLN, POL or Z-MAP file. It works out the format and the columns, and the log says how it read the file. Where a file can be read in two ways, it stops and names the parameter that settles it.</source>
    <translation>Pour faire une couche des sondes, points cotés ou contours d’un fichier texte, d’un classeur, d’un nuage de points (LAS, LAZ, COPC), d’un journal NMEA, d’un fichier GPX, BLN, POL ou Z-MAP. L’outil reconnaît le format et les colonnes, et le journal dit comment il a lu le fichier. Si un fichier peut se lire de deux façons, il s’arrête et nomme le paramètre qui tranche.</translation></message>
  <message><source>Example: a file with lines such as “181072, 333611, 7.9”, and the CRS that those coordinates are in.</source>
    <translation>Exemple : un fichier aux lignes telles que « 181072, 333611, 7.9 », et le SCR de ces coordonnées.</translation></message>
  <message><source>Its name, or its number from 1. If empty, found from the header or else by order.</source>
    <translation>Son nom, ou son numéro à partir de 1. Si vide, d’après l’en-tête ou, à défaut, l’ordre.</translation></message>
  <message><source>Survey file</source>
    <translation>Fichier de levé</translation></message>
  <message><source>Its kind is found from what it holds. Text may be gzipped.</source>
    <translation>Son type est reconnu d’après son contenu. Un texte peut être compressé par gzip.</translation></message>
  <message><source>If empty, the file's own; else WGS 84 for longitude and latitude, and otherwise none.</source>
    <translation>Si vide, celui du fichier ; à défaut WGS 84 pour des longitudes et latitudes, et sinon aucun.</translation></message>
  <message><source>Column of x, easting or longitude</source>
    <translation>Colonne de x, de l’abscisse ou de la longitude</translation></message>
  <message><source>Column of y, northing or latitude</source>
    <translation>Colonne de y, de l’ordonnée ou de la latitude</translation></message>
  <message><source>Column of the values</source>
    <translation>Colonne des valeurs</translation></message>
  <message><source>Classes of a point cloud</source>
    <translation>Classes d’un nuage de points</translation></message>
  <message><source>Such as 2,9 for ground and water. If empty, all.</source>
    <translation>Comme 2,9 pour le sol et l’eau. Si vide, toutes.</translation></message>
  <message><source>Delimiter</source>
    <translation>Délimiteur</translation></message>
  <message><source>One character, or the word tab or space. If empty, automatic.</source>
    <translation>Un caractère, ou le mot tab ou space. Si vide, automatique.</translation></message>
  <message><source>Decimal mark</source>
    <translation>Séparateur décimal</translation></message>
  <message><source>Settles whether 1,234 and 1.234 are fractions or thousands.</source>
    <translation>Décide si 1,234 et 1.234 sont des décimaux ou des milliers.</translation></message>
  <message><source>Automatic</source>
    <translation>Automatique</translation></message>
  <message><source>Point</source>
    <translation>Point</translation></message>
  <message><source>Comma</source>
    <translation>Virgule</translation></message>
  <message><source>Encoding</source>
    <translation>Encodage</translation></message>
  <message><source>Such as cp1250. If empty, UTF-8, UTF-16 or else Windows-1252.</source>
    <translation>Par exemple cp1250. Si vide, UTF-8, UTF-16 ou, à défaut, Windows-1252.</translation></message>
  <message><source>Sheet of a workbook</source>
    <translation>Feuille d’un classeur</translation></message>
  <message><source>If empty, the only one with a table of numbers.</source>
    <translation>Si vide, la seule qui contient un tableau de nombres.</translation></message>
  <message><source>With the field z, and the file's other columns.</source>
    <translation>Avec le champ z et les autres colonnes du fichier.</translation></message>
  <message><source>Lines</source>
    <translation>Lignes</translation></message>
  <message><source>A line or a ring for each segment of the file, to use as faults, a boundary or lines of data.</source>
    <translation>Une ligne ou un anneau par segment du fichier, à utiliser comme failles, limite ou lignes de données.</translation></message>
  <message><source>The CRS is the file's own: {name}.</source>
    <translation>Le SCR est celui du fichier : {name}.</translation></message>
  <message><source>The file states the CRS {own}, but CRS was used, and nothing was reprojected. To use the file's, leave CRS empty.</source>
    <translation>Le fichier indique le SCR {own}, mais CRS a été utilisé, et rien n’a été reprojeté. Pour prendre celui du fichier, laissez CRS vide.</translation></message>
  <message><source>No CRS was given. The longitudes and latitudes were taken to be WGS 84 (EPSG:4326).</source>
    <translation>Aucun SCR n’a été donné. Les longitudes et latitudes ont été prises en WGS 84 (EPSG:4326).</translation></message>
  <message><source>No CRS was given, so the layer has none. Set CRS to place it on a map.</source>
    <translation>Aucun SCR n’a été donné, la couche n’en a donc pas. Renseignez CRS pour la placer sur une carte.</translation></message>
  <message><source>The header gives x in {unit}, but the CRS is in {other}. Nothing was converted: check CRS.</source>
    <translation>L’en-tête donne x en {unit}, mais le SCR est en {other}. Rien n’a été converti : vérifiez CRS.</translation></message>
  <message><source>Krige (automatic variogram)</source>
    <translation>Kriger (variogramme automatique)</translation></message>
  <message><source>Use this for samples of soil, air, rain or ore, and for other noisy or skewed data. It fits the variogram for you, and the report draws it. It keeps to faults and a boundary, and can follow other rasters. If it takes logarithms, the map is the median, not the mean.</source>
    <translation>Pour des échantillons de sol, d’air, de pluie ou de minerai, et d’autres données bruitées ou asymétriques. L’outil ajuste le variogramme pour vous, et le rapport le dessine. Il respecte failles et limite, et peut suivre d’autres rasters. S’il prend les logarithmes, la carte est la médiane, non la moyenne.</translation></message>
  <message><source>Example: rain gauges as the points, rainfall as their field, and an elevation model as a covariate.</source>
    <translation>Exemple : des pluviomètres comme points, la pluie comme champ, et un modèle d’altitude comme covariable.</translation></message>
  <message><source>Exponential</source>
    <translation>Exponentiel</translation></message>
  <message><source>Spherical</source>
    <translation>Sphérique</translation></message>
  <message><source>Variogram model</source>
    <translation>Modèle de variogramme</translation></message>
  <message><source>Exponential is rough, and Matérn 5/2 smooth.</source>
    <translation>L’exponentiel est rugueux, le Matérn 5/2 lisse.</translation></message>
  <message><source>Range</source>
    <translation>Portée</translation></message>
  <message><source>The distance along the long axis at which the correlation ends, or falls to 5%. In the units of the output's CRS, or in metres if those are degrees. If empty, from the likelihood.</source>
    <translation>La distance, le long du grand axe, à laquelle la corrélation cesse ou tombe à 5 %. Dans les unités du SCR de la sortie, ou en mètres si ce sont des degrés. Si vide, d’après la vraisemblance.</translation></message>
  <message><source>Partial sill</source>
    <translation>Palier partiel</translation></message>
  <message><source>The variance of the surface, without the nugget. If empty, from the likelihood.</source>
    <translation>La variance de la surface, sans la pépite. Si vide, d’après la vraisemblance.</translation></message>
  <message><source>Nugget</source>
    <translation>Pépite</translation></message>
  <message><source>The variance of the noise, to which sigmas add. With 0, the surface meets the data. If empty, from the likelihood.</source>
    <translation>La variance du bruit, à laquelle s’ajoutent les sigmas. À 0, la surface passe par les données. Si vide, d’après la vraisemblance.</translation></message>
  <message><source>Direction of the long axis</source>
    <translation>Direction du grand axe</translation></message>
  <message><source>In degrees clockwise from north. If empty, from the likelihood.</source>
    <translation>En degrés depuis le nord, dans le sens horaire. Si vide, d’après la vraisemblance.</translation></message>
  <message><source>Anisotropy ratio</source>
    <translation>Rapport d’anisotropie</translation></message>
  <message><source>The long range over the short one; 1 is alike in all directions. If empty, from the likelihood.</source>
    <translation>La grande portée sur la petite ; 1 est identique dans toutes les directions. Si vide, d’après la vraisemblance.</translation></message>
  <message><source>Let the anisotropy vary from place to place</source>
    <translation>Laisser l’anisotropie varier d’un lieu à l’autre</translation></message>
  <message><source>For terrain, whose ridges and valleys turn. It is slower.</source>
    <translation>Pour un terrain dont les crêtes et les vallées tournent. C’est plus lent.</translation></message>
  <message><source>Transformation</source>
    <translation>Transformation</translation></message>
  <message><source>With logarithms, the sill and nugget are theirs, and the map is the median. For totals, choose none.</source>
    <translation>Avec les logarithmes, le palier et la pépite sont les leurs, et la carte est la médiane. Pour des totaux, choisissez aucune.</translation></message>
  <message><source>None</source>
    <translation>Aucune</translation></message>
  <message><source>Logarithm</source>
    <translation>Logarithme</translation></message>
  <message><source>Model used</source>
    <translation>Modèle utilisé</translation></message>
  <message><source>Range used</source>
    <translation>Portée utilisée</translation></message>
  <message><source>Partial sill used</source>
    <translation>Palier partiel utilisé</translation></message>
  <message><source>Nugget used</source>
    <translation>Pépite utilisée</translation></message>
  <message><source>Direction used</source>
    <translation>Direction utilisée</translation></message>
  <message><source>Anisotropy ratio used</source>
    <translation>Rapport d’anisotropie utilisé</translation></message>
  <message><source>Transformation used</source>
    <translation>Transformation utilisée</translation></message>
  <message><source>Level tracks</source>
    <translation>Niveler les profils</translation></message>
  <message><source>Use this before gridding when survey lines or cruises disagree. It finds where tracks cross, takes off each track's constant error, gives each a sigma, and marks the suspect ones. Fit the output with z as the value field, sigma as the sigma field and track as the track field.</source>
    <translation>À utiliser avant l’interpolation quand des profils ou des campagnes ne concordent pas. L’outil trouve les croisements, retire l’erreur constante de chaque profil, donne à chacun un sigma et signale les profils suspects. Ajustez la sortie avec z comme champ des valeurs, sigma comme champ sigma et track comme champ du profil.</translation></message>
  <message><source>Example: soundings from twenty cruises, with the cruise's name as the track field.</source>
    <translation>Exemple : les sondes de vingt campagnes, avec le nom de la campagne comme champ du profil.</translation></message>
  <message><source>Track field</source>
    <translation>Champ du profil</translation></message>
  <message><source>Names each point's track or cruise. Points are joined in layer order, but not across long jumps.</source>
    <translation>Nomme le profil ou la campagne de chaque point. Les points sont reliés dans l’ordre de la couche, sauf lors des grands sauts.</translation></message>
  <message><source>Tracklines</source>
    <translation>Lignes de profil</translation></message>
  <message><source>In place of points: lines with a Z at each vertex.</source>
    <translation>À la place des points : des lignes avec un Z à chaque sommet.</translation></message>
  <message><source>Track field of the lines</source>
    <translation>Champ du profil des lignes</translation></message>
  <message><source>Names each line's track. If empty, each feature is one track, numbered from 1.</source>
    <translation>Nomme le profil de chaque ligne. Si vide, chaque entité est un profil, numéroté à partir de 1.</translation></message>
  <message><source>Levelled points</source>
    <translation>Points nivelés</translation></message>
  <message><source>With z corrected, a sigma and the track.</source>
    <translation>Avec z corrigé, un sigma et le profil.</translation></message>
  <message><source>Crossovers</source>
    <translation>Croisements</translation></message>
  <message><source>With the difference before and after levelling.</source>
    <translation>Avec l’écart avant et après nivellement.</translation></message>
  <message><source>Tracks</source>
    <translation>Profils</translation></message>
  <message><source>With each one's offset and spread, and if it is suspect.</source>
    <translation>Avec le décalage et la dispersion de chacun, et s’il est suspect.</translation></message>
  <message><source>RMS crossover difference before</source>
    <translation>Écart RMS aux croisements avant</translation></message>
  <message><source>RMS crossover difference after</source>
    <translation>Écart RMS aux croisements après</translation></message>
  <message><source>Suspect tracks</source>
    <translation>Profils suspects</translation></message>
  <message><source>Choose either a layer of points with a track field, or a layer of tracklines.</source>
    <translation>Choisissez soit une couche de points avec un champ du profil, soit une couche de lignes de profil.</translation></message>
  <message><source>Choose the field that names each point's track or cruise, in {field}.</source>
    <translation>Choisissez dans {field} le champ qui nomme le profil ou la campagne de chaque point.</translation></message>
  <message><source>{layer} has no Z in its geometry. Give lines with a Z at each vertex, or points.</source>
    <translation>{layer} n’a pas de Z dans sa géométrie. Donnez des lignes avec un Z à chaque sommet, ou des points.</translation></message>
  <message><source>Mesh around faults</source>
    <translation>Mailler autour des failles</translation></message>
  <message><source>Makes well-shaped triangles, none of which crosses a fault, a crease or the boundary. Use it to see or control the mesh of a spline, or to get a mesh layer for other software. The spline makes its own mesh if it is given none.</source>
    <translation>Crée des triangles bien formés, dont aucun ne traverse une faille, une rupture de pente ou la limite. À utiliser pour voir ou contrôler le maillage d’une spline, ou pour obtenir une couche de maillage pour un autre logiciel. La spline crée son propre maillage si on ne lui en donne pas.</translation></message>
  <message><source>Example: a licence area as the boundary, its faults, and 2,000 elements.</source>
    <translation>Exemple : un permis comme limite, ses failles, et 2 000 éléments.</translation></message>
  <message><source>Triangles are smaller where these are dense.</source>
    <translation>Les triangles sont plus petits là où ces points sont denses.</translation></message>
  <message><source>The area to mesh. If empty, that of the points and the boundary, or else of the faults.</source>
    <translation>La zone à mailler. Si vide, celle des points et de la limite ou, à défaut, des failles.</translation></message>
  <message><source>Number of elements</source>
    <translation>Nombre d’éléments</translation></message>
  <message><source>About how many. Detailed breaks can need more.</source>
    <translation>Un ordre de grandeur. Des ruptures détaillées peuvent en demander plus.</translation></message>
  <message><source>Smallest angle</source>
    <translation>Plus petit angle</translation></message>
  <message><source>In degrees. Only where breaks meet more sharply are triangles thinner.</source>
    <translation>En degrés. Les triangles ne sont plus fins que là où les ruptures se rejoignent à angle plus aigu.</translation></message>
  <message><source>Refinement near breaks</source>
    <translation>Raffinement près des ruptures</translation></message>
  <message><source>How many times smaller triangles are there.</source>
    <translation>Combien de fois les triangles y sont plus petits.</translation></message>
  <message><source>Triangles</source>
    <translation>Triangles</translation></message>
  <message><source>Polygons, with the field patch.</source>
    <translation>Polygones, avec le champ patch.</translation></message>
  <message><source>Mesh layer</source>
    <translation>Couche de maillage</translation></message>
  <message><source>The same triangles as a UGRID file.</source>
    <translation>Les mêmes triangles, en fichier UGRID.</translation></message>
  <message><source>Grid ship tracks (ODETLAP)</source>
    <translation>Interpoler des profils de navire (ODETLAP)</translation></message>
  <message><source>Use this for soundings along tracks, and for any large data set. It fits the data closely, then smooths the grid just until the tracks no longer show in shaded relief. For the closest fit, as for contours or spot heights, choose one step. If cruises disagree or the surface overshoots, add tension.</source>
    <translation>À utiliser pour des sondes le long de profils, et pour tout grand jeu de données. L’outil ajuste les données de près, puis lisse la grille juste assez pour que les profils ne se voient plus en relief ombré. Pour l’ajustement le plus fidèle, comme pour des courbes de niveau ou des points cotés, choisissez une étape. Si les campagnes ne concordent pas ou si la surface oscille, ajoutez de la tension.</translation></message>
  <message><source>Example: a million ship soundings, with their depth field and a cell size of 500 m.</source>
    <translation>Exemple : un million de sondes de navire, avec leur champ de profondeur et des cellules de 500 m.</translation></message>
  <message><source>Two steps: no track stripes</source>
    <translation>Deux étapes : sans stries de profil</translation></message>
  <message><source>One step: closest fit</source>
    <translation>Une étape : ajustement le plus fidèle</translation></message>
  <message><source>One step, smoothing by data density</source>
    <translation>Une étape, lissage selon la densité des données</translation></message>
  <message><source>Mode</source>
    <translation>Mode</translation></message>
  <message><source>Two steps smooth the close fit of one step.</source>
    <translation>Les deux étapes lissent l’ajustement fidèle de la première.</translation></message>
  <message><source>The weight of smoothness against the data. If empty, automatic in two steps, and otherwise 1.</source>
    <translation>Le poids de la régularité face aux données. Si vide, automatique en deux étapes, et sinon 1.</translation></message>
  <message><source>Smoothing where data are densest</source>
    <translation>Lissage là où les données sont les plus denses</translation></message>
  <message><source>Only for smoothing by data density. If empty, 20.</source>
    <translation>Seulement pour le lissage selon la densité des données. Si vide, 20.</translation></message>
  <message><source>Stripes allowed (bump statistic)</source>
    <translation>Stries permises (statistique des bosses)</translation></message>
  <message><source>Guides the automatic smoothing. A lower target smooths more.</source>
    <translation>Guide le lissage automatique. Une cible plus basse lisse davantage.</translation></message>
  <message><source>Preliminary surface</source>
    <translation>Surface préliminaire</translation></message>
  <message><source>The surface after the first step.</source>
    <translation>La surface après la première étape.</translation></message>
  <message><source>Bump map</source>
    <translation>Carte des bosses</translation></message>
  <message><source>1 where the Gaussian curvature is positive, else 0.</source>
    <translation>1 là où la courbure de Gauss est positive, sinon 0.</translation></message>
  <message><source>Bump statistic</source>
    <translation>Statistique des bosses</translation></message>
  <message><source>Footprint of the data</source>
    <translation>Empreinte des données</translation></message>
  <message><source>Fetching {package}…</source>
    <translation>Téléchargement de {package}…</translation></message>
  <message><source>Could not install in {folder}: {reason}. Check that it has room and can be written to.</source>
    <translation>Impossible d’installer dans {folder} : {reason}. Vérifiez qu’il y a de la place et que l’écriture y est permise.</translation></message>
  <message><source>{package} does not load in this QGIS: {reason}. Nothing was changed. If a broken copy is installed, remove it and try again.</source>
    <translation>{package} ne se charge pas dans ce QGIS : {reason}. Rien n’a été modifié. Si une copie défectueuse est installée, supprimez-la et réessayez.</translation></message>
  <message><source>QGIS's Python has no pip. Nothing was changed. Install it (python3-pip, in your package manager or the OSGeo4W set-up), then try again.</source>
    <translation>Le Python de QGIS n’a pas pip. Rien n’a été modifié. Installez-le (python3-pip, dans votre gestionnaire de paquets ou l’installateur OSGeo4W), puis réessayez.</translation></message>
  <message><source>{package} could not be downloaded: the computer seems to be offline. Nothing was changed. Check the connection and pip's proxy settings, then try again.</source>
    <translation>{package} n’a pas pu être téléchargé : l’ordinateur semble hors ligne. Rien n’a été modifié. Vérifiez la connexion et les réglages de proxy de pip, puis réessayez.</translation></message>
  <message><source>No ready-made wheel of {package} was found for Python {python} with NumPy {numpy} on this system. Nothing was changed. Try again with a newer QGIS, or install it with your package manager.</source>
    <translation>Aucun wheel précompilé de {package} n’a été trouvé pour Python {python} avec NumPy {numpy} sur ce système. Rien n’a été modifié. Réessayez avec un QGIS plus récent, ou installez-le avec votre gestionnaire de paquets.</translation></message>
  <message><source>pip could not install {package}: {reason}. Nothing was changed. Mend that, then try again.</source>
    <translation>pip n’a pas pu installer {package} : {reason}. Rien n’a été modifié. Corrigez cela, puis réessayez.</translation></message>
  <message><source>TerraFit works without triangle: untick “Include triangle” (TRIANGLE) to leave it out.</source>
    <translation>TerraFit fonctionne sans triangle : décochez « Inclure triangle » (TRIANGLE) pour vous en passer.</translation></message>
  <message><source>QGIS's Python program was not found in {folder}. Nothing was changed. Install the packages with the tool that installed QGIS, such as the OSGeo4W set-up or your package manager.</source>
    <translation>Le programme Python de QGIS est introuvable dans {folder}. Rien n’a été modifié. Installez les paquets avec l’outil qui a installé QGIS, comme l’installateur OSGeo4W ou votre gestionnaire de paquets.</translation></message>
  <message><source>Raster band</source>
    <translation>Bande raster</translation></message>
  <message><source>The band that holds the values.</source>
    <translation>La bande qui contient les valeurs.</translation></message>
  <message><source>Extent</source>
    <translation>Emprise</translation></message>
  <message><source>One page with maps, errors and settings, to hand on.</source>
    <translation>Une page de cartes, d’erreurs et de réglages, à transmettre.</translation></message>
  <message><source>Report</source>
    <translation>Rapport</translation></message>
  <message><source>Features used</source>
    <translation>Entités utilisées</translation></message>
  <message><source>Features skipped</source>
    <translation>Entités ignorées</translation></message>
  <message><source>The differences have no values. Choose the field that holds them, in {field}.</source>
    <translation>Les différences n’ont pas de valeurs. Choisissez dans {field} le champ qui les contient.</translation></message>
  <message><source>{name} is on the vertical datum “{own}”, and the output on “{output}”. No shift between them was applied: if it matters, shift the layer's values first.</source>
    <translation>{name} est sur le référentiel vertical « {own} », et la sortie sur « {output} ». Aucun décalage n’a été appliqué : si cela importe, décalez d’abord les valeurs de la couche.</translation></message>
  <message><source>{name} declares the vertical unit “{own}”, and was converted to “{output}”. The outputs, the settings and any layer that declares no unit are taken to be in that unit.</source>
    <translation>{name} déclare l’unité verticale « {own} », et a été converti en « {output} ». Les sorties, les réglages et toute couche sans unité déclarée sont supposés dans cette unité.</translation></message>
  <message><source>{unit}, positive down</source>
    <translation>{unit}, positif vers le bas</translation></message>
  <message><source>There are no data. Choose a layer of points, a layer of lines or a raster.</source>
    <translation>Il n’y a pas de données. Choisissez une couche de points, une couche de lignes ou un raster.</translation></message>
  <message><source>{skipped} of {count} features were skipped: they have no usable value or geometry.</source>
    <translation>{skipped} entités sur {count} ont été ignorées : elles n’ont pas de valeur ou de géométrie utilisable.</translation></message>
  <message><source>{name} has no CRS, so its coordinates were used as they are. If they are not those of the output, set the layer's CRS.</source>
    <translation>{name} n’a pas de SCR, ses coordonnées ont donc été prises telles quelles. Si ce ne sont pas celles de la sortie, définissez le SCR de la couche.</translation></message>
  <message><source>{name} is not a raster file. Export it as a GeoTIFF first.</source>
    <translation>{name} n’est pas un fichier raster. Exportez-le d’abord en GeoTIFF.</translation></message>
  <message><source>{name} is all NoData here. Check its band and its NoData value.</source>
    <translation>{name} est ici entièrement en NoData. Vérifiez sa bande et sa valeur NoData.</translation></message>
  <message><source>The first layer of {path} is empty. Choose one of {names}, as in {example}</source>
    <translation>La première couche de {path} est vide. Choisissez parmi {names}, comme dans {example}</translation></message>
  <message><source>The first layer of {path} is empty, so {name} was used.</source>
    <translation>La première couche de {path} est vide : {name} a donc été utilisée.</translation></message>
  <message><source>{path} holds several rasters: {names}. Add the one that you want to the project and choose that layer, or give it as {example}</source>
    <translation>{path} contient plusieurs rasters : {names}. Ajoutez au projet celui que vous voulez et choisissez cette couche, ou donnez-le sous la forme {example}</translation></message>
  <message><source>{name} is a table with no geometry. Make a layer of it first, with “Import survey file”.</source>
    <translation>{name} est une table sans géométrie. Faites-en d’abord une couche, avec « Importer un fichier de levé ».</translation></message>
  <message><source>Every Z of the points is 0. If the values are in a field, choose that field.</source>
    <translation>Tous les Z des points valent 0. Si les valeurs sont dans un champ, choisissez ce champ.</translation></message>
  <message><source>Every Z of the lines is 0. If the values are in a field, choose that field.</source>
    <translation>Tous les Z des lignes valent 0. Si les valeurs sont dans un champ, choisissez ce champ.</translation></message>
  <message><source>{name} has no lines or polygons, only points, and was not used. Choose another layer, or join the points first, with “Points to path”.</source>
    <translation>{name} n’a ni lignes ni polygones, seulement des points, et n’a pas été utilisé. Choisissez une autre couche, ou reliez d’abord les points avec « Points vers lignes ».</translation></message>
  <message><source>{name}: {used} of its {count} features have a usable geometry.</source>
    <translation>{name} : {used} de ses {count} entités ont une géométrie utilisable.</translation></message>
  <message><source>{name}: {count} lines are not closed, enclose nothing, and were not used.</source>
    <translation>{name} : {count} lignes ne sont pas fermées, n’entourent rien, et n’ont pas été utilisées.</translation></message>
  <message><source>{layer} has no field “{name}”. Choose one of: {fields}.</source>
    <translation>{layer} n’a pas de champ « {name} ». Choisissez parmi : {fields}.</translation></message>
  <message><source>Every value of the field “{name}” is 0. Choose another field; or, if the file comes from an instrument, read it with “Import survey file”.</source>
    <translation>Toutes les valeurs du champ « {name} » sont 0. Choisissez un autre champ ; ou, si le fichier vient d’un instrument, lisez-le avec « Importer un fichier de levé ».</translation></message>
  <message><source>{layer} has no Z in its geometry. Choose the field that holds the values, in {field}.</source>
    <translation>{layer} n’a pas de Z dans sa géométrie. Choisissez dans {field} le champ qui contient les valeurs.</translation></message>
  <message><source>{name} is not a number. Give one, or leave it empty.</source>
    <translation>{name} n’est pas un nombre. Donnez-en un, ou laissez vide.</translation></message>
  <message><source>“{name}” is not a known CRS. Give a code such as EPSG:32631.</source>
    <translation>« {name} » n’est pas un SCR connu. Donnez un code tel que EPSG:32631.</translation></message>
  <message><source>{name} could not be opened. Check that the layer or file exists.</source>
    <translation>{name} n’a pas pu être ouvert. Vérifiez que la couche ou le fichier existe.</translation></message>
  <message><source>Set up optional packages</source>
    <translation>Installer les paquets facultatifs</translation></message>
  <message><source>Use this when an algorithm asks for a package, or to see which ones TerraFit has. It can download scikit-image, triangle, laspy and lazrs into your QGIS profile. That needs no administrator's rights, and changes none of QGIS's own packages.</source>
    <translation>À utiliser quand un algorithme demande un paquet, ou pour voir ceux dont TerraFit dispose. L’outil peut télécharger scikit-image, triangle, laspy et lazrs dans votre profil QGIS. Cela ne demande aucun droit d’administrateur, et ne change aucun paquet de QGIS.</translation></message>
  <message><source>Example: if finding faults asks for scikit-image, tick “Install what is missing” and run it.</source>
    <translation>Exemple : si la recherche de failles demande scikit-image, cochez « Installer ce qui manque » et lancez l’outil.</translation></message>
  <message><source>Install what is missing</source>
    <translation>Installer ce qui manque</translation></message>
  <message><source>If not ticked, it only reports.</source>
    <translation>Si la case n’est pas cochée, l’outil fait seulement un rapport.</translation></message>
  <message><source>Include triangle (not free for all commercial use)</source>
    <translation>Inclure triangle (pas libre pour tout usage commercial)</translation></message>
  <message><source>A page that lists the packages and their versions.</source>
    <translation>Une page qui liste les paquets et leurs versions.</translation></message>
  <message><source>Installed in {folder}. There is no need to restart QGIS.</source>
    <translation>Installé dans {folder}. Il est inutile de redémarrer QGIS.</translation></message>
  <message><source>To install {packages}, run this again with “Install what is missing” ticked.</source>
    <translation>Pour installer {packages}, relancez en cochant « Installer ce qui manque ».</translation></message>
  <message><source>There is nothing to install.</source>
    <translation>Il n’y a rien à installer.</translation></message>
  <message><source>not installed</source>
    <translation>non installé</translation></message>
  <message><source>The package triangle wraps Jonathan Shewchuk's Triangle, which is free for private, research and institutional use. It may not be sold, or distributed as part of a commercial system, except by arrangement with its author. TerraFit does not include it, and meshes without it if it is absent.</source>
    <translation>Le paquet triangle enveloppe Triangle, de Jonathan Shewchuk, gratuit pour un usage privé, de recherche ou institutionnel. Il ne peut être vendu, ni distribué dans un système commercial, sans accord avec son auteur. TerraFit ne l’inclut pas, et maille sans lui s’il est absent.</translation></message>
  <message><source>Optional: finds faults.</source>
    <translation>Facultatif : trouve les failles.</translation></message>
  <message><source>Optional: makes meshes faster.</source>
    <translation>Facultatif : accélère le maillage.</translation></message>
  <message><source>Optional: reads point clouds.</source>
    <translation>Facultatif : lit les nuages de points.</translation></message>
  <message><source>Optional: unpacks LAZ and COPC files.</source>
    <translation>Facultatif : décompresse les fichiers LAZ et COPC.</translation></message>
  <message><source>Optional: runs tiles on a Dask cluster. Install it yourself.</source>
    <translation>Facultatif : calcule les tuiles sur une grappe Dask. À installer vous-même.</translation></message>
  <message><source>Optional: draws the plots in reports.</source>
    <translation>Facultatif : trace les graphiques des rapports.</translation></message>
  <message><source>Required.</source>
    <translation>Requis.</translation></message>
  <message><source>Package</source>
    <translation>Paquet</translation></message>
  <message><source>Version</source>
    <translation>Version</translation></message>
  <message><source>Use</source>
    <translation>Usage</translation></message>
  <message><source>Measurements, such as spot heights, soundings or soil samples. Leave it empty if you have only contours.</source>
    <translation>Des mesures, comme des points cotés, des sondes ou des échantillons de sol. Laissez vide si vous n’avez que des courbes de niveau.</translation></message>
  <message><source>Value field</source>
    <translation>Champ des valeurs</translation></message>
  <message><source>The field to map, such as height or zinc. If empty, the points' own Z is used.</source>
    <translation>Le champ à cartographier, comme l’altitude ou le zinc. Si vide, le Z des points est utilisé.</translation></message>
  <message><source>Sets the colours, and which way is down. Amounts, such as rainfall or a concentration, are never negative.</source>
    <translation>Fixe les couleurs, et le sens du bas. Les quantités, comme une pluie ou une concentration, ne sont jamais négatives.</translation></message>
  <message><source>Heights</source>
    <translation>Altitudes</translation></message>
  <message><source>Depths, positive down</source>
    <translation>Profondeurs, positives vers le bas</translation></message>
  <message><source>Amounts</source>
    <translation>Quantités</translation></message>
  <message><source>Rates or anomalies</source>
    <translation>Vitesses ou anomalies</translation></message>
  <message><source>Names each point's survey line, such as a cruise. Its points are joined in layer order, and then count by length.</source>
    <translation>Nomme le profil de chaque point, comme une campagne. Ses points sont reliés dans l’ordre de la couche, et comptent alors selon la longueur.</translation></message>
  <message><source>Contours or survey lines</source>
    <translation>Courbes de niveau ou profils</translation></message>
  <message><source>Lines with values, such as contours traced from a map. They may be used alone, or with points.</source>
    <translation>Des lignes avec des valeurs, comme des courbes de niveau tracées sur une carte. Seules, ou avec des points.</translation></message>
  <message><source>Value field of the lines</source>
    <translation>Champ des valeurs des lignes</translation></message>
  <message><source>Each contour's value, in a field such as ELEV. If empty, the Z of each vertex is used.</source>
    <translation>La valeur de chaque courbe, dans un champ tel que ELEV. Si vide, le Z de chaque sommet est utilisé.</translation></message>
  <message><source>Uncertainty field (sigma)</source>
    <translation>Champ d’incertitude (sigma)</translation></message>
  <message><source>Each point's standard error, such as 0.05 for a height good to 5 cm. Weights are 1 / sigma².</source>
    <translation>L’erreur type de chaque point, comme 0.05 pour une altitude à 5 cm près. Les poids sont 1 / sigma².</translation></message>
  <message><source>Raster data</source>
    <translation>Données raster</translation></message>
  <message><source>Cells to use as data, such as a patch of multibeam survey.</source>
    <translation>Des cellules à prendre comme données, comme un morceau de levé multifaisceau.</translation></message>
  <message><source>Boundary</source>
    <translation>Limite</translation></message>
  <message><source>The outline of the map, such as a site or a catchment. It may have holes.</source>
    <translation>Le contour de la carte, comme un site ou un bassin versant. Il peut avoir des trous.</translation></message>
  <message><source>Lines across which the value jumps, such as faults or cliffs. Fault polygons are left empty.</source>
    <translation>Des lignes où la valeur saute, comme des failles ou des falaises. Les polygones de faille restent vides.</translation></message>
  <message><source>Break lines (creases)</source>
    <translation>Lignes de rupture (plis)</translation></message>
  <message><source>Lines along which only the slope breaks, such as the foot of a bank.</source>
    <translation>Des lignes où seule la pente se brise, comme le pied d’un talus.</translation></message>
  <message><source>Lines that the ground runs along, such as a river's centre line or a strike.</source>
    <translation>Des lignes que le terrain suit, comme l’axe d’une rivière ou une direction de couches.</translation></message>
  <message><source>Guides</source>
    <translation>Guides</translation></message>
  <message><source>Streams</source>
    <translation>Cours d’eau</translation></message>
  <message><source>Lines along which the surface only falls. They may be drawn either way.</source>
    <translation>Des lignes le long desquelles la surface ne fait que descendre. Leur sens de tracé est indifférent.</translation></message>
  <message><source>Outliers</source>
    <translation>Valeurs aberrantes</translation></message>
  <message><source>Spikes, zeros and double echoes, which are far from all their neighbours. The residuals mark them.</source>
    <translation>Pics, zéros et échos doubles, loin de tous leurs voisins. Les résidus les signalent.</translation></message>
  <message><source>Report them</source>
    <translation>Les signaler</translation></message>
  <message><source>Leave them out</source>
    <translation>Les écarter</translation></message>
  <message><source>Cells that get a value</source>
    <translation>Cellules qui reçoivent une valeur</translation></message>
  <message><source>Near the data, inner gaps are filled, and so is all of a boundary. A script's default is the whole extent.</source>
    <translation>Près des données, les lacunes intérieures sont comblées, ainsi que toute une limite. Dans un script, le défaut est toute l’emprise.</translation></message>
  <message><source>The whole extent</source>
    <translation>Toute l’emprise</translation></message>
  <message><source>Near the data</source>
    <translation>Près des données</translation></message>
  <message><source>The data's convex hull</source>
    <translation>L’enveloppe convexe des données</translation></message>
  <message><source>Cells farther than this from any datum are NoData. In the units of the output's CRS.</source>
    <translation>Les cellules plus éloignées que cela de toute donnée sont NoData. Dans les unités du SCR de la sortie.</translation></message>
  <message><source>Greatest distance from the data</source>
    <translation>Plus grande distance aux données</translation></message>
  <message><source>Such as 10 for cells of 10 m, or 0.01 if the CRS is in degrees. If empty, chosen from the data's spacing.</source>
    <translation>Comme 10 pour des cellules de 10 m, ou 0.01 si le SCR est en degrés. Si vide, d’après l’espacement des données.</translation></message>
  <message><source>Cell size</source>
    <translation>Taille de cellule</translation></message>
  <message><source>The area of the output. Data outside it still shape the surface. If empty, that of the data.</source>
    <translation>La zone de la sortie. Les données extérieures modèlent aussi la surface. Si vide, celle des données.</translation></message>
  <message><source>Contour interval</source>
    <translation>Équidistance des courbes</translation></message>
  <message><source>Such as 10. If empty, a round one is chosen.</source>
    <translation>Comme 10. Si vide, une valeur ronde est choisie.</translation></message>
  <message><source>Output CRS</source>
    <translation>SCR de la sortie</translation></message>
  <message><source>If empty, that of the first input.</source>
    <translation>Si vide, celui de la première entrée.</translation></message>
  <message><source>Value at the boundary</source>
    <translation>Valeur à la limite</translation></message>
  <message><source>The surface is held to it all along the boundary, such as 0 at a coast. For a lake, use “Chart a lake or river”.</source>
    <translation>La surface y est tenue tout le long de la limite, comme 0 sur une côte. Pour un lac, utilisez « Cartographier un lac ou une rivière ».</translation></message>
  <message><source>The surface is cut off below this value.</source>
    <translation>La surface est tronquée sous cette valeur.</translation></message>
  <message><source>The surface is cut off above this value.</source>
    <translation>La surface est tronquée au-dessus de cette valeur.</translation></message>
  <message><source>Covariates</source>
    <translation>Covariables</translation></message>
  <message><source>Rasters that the values follow, such as elevation for temperature.</source>
    <translation>Rasters que suivent les valeurs, comme l’altitude pour la température.</translation></message>
  <message><source>Driving raster</source>
    <translation>Raster directeur</translation></message>
  <message><source>The same quantity everywhere, but coarse or biased, such as a satellite DEM or a climate model.</source>
    <translation>La même grandeur partout, mais grossière ou biaisée, comme un MNT satellitaire ou un modèle climatique.</translation></message>
  <message><source>Memory limit (MB)</source>
    <translation>Limite de mémoire (Mo)</translation></message>
  <message><source>A grid that needs more is solved in tiles. If empty, a safe share of the free memory.</source>
    <translation>Une grille qui en demande plus est résolue par tuiles. Si vide, une part prudente de la mémoire libre.</translation></message>
  <message><source>Dask scheduler</source>
    <translation>Ordonnanceur Dask</translation></message>
  <message><source>The address of a running scheduler, such as tcp://host:8786. If empty, tiles are solved here.</source>
    <translation>L’adresse d’un ordonnanceur en marche, comme tcp://host:8786. Si vide, les tuiles sont résolues ici.</translation></message>
  <message><source>Corrects the fit by a small network that was trained on real ground. For heights and depths only.</source>
    <translation>Corrige l’ajustement par un petit réseau entraîné sur du terrain réel. Seulement pour des altitudes et des profondeurs.</translation></message>
  <message><source>Use what was learnt from real ground</source>
    <translation>Utiliser ce qui a été appris du terrain réel</translation></message>
  <message><source>Sensitivity</source>
    <translation>Sensibilité</translation></message>
  <message><source>From 0, only the plainest faults, to 1, faint and doubtful ones too.</source>
    <translation>De 0, seulement les failles les plus nettes, à 1, les failles faibles et douteuses aussi.</translation></message>
  <message><source>Fit rates and differences (SPAA)</source>
    <translation>Ajuster vitesses et différences (SPAA)</translation></message>
  <message><source>Use this for a few absolute values, such as uplift rates at tide gauges or GNSS stations, with many measured differences, such as relevelled lines. Both go into one weighted adjustment of polynomial patches that join smoothly. At least one point value is needed, to fix the level. Look for blunders in the standardised residuals, and at the standard error before trusting the surface far from data.</source>
    <translation>À utiliser pour quelques valeurs absolues, comme des vitesses de soulèvement à des marégraphes ou des stations GNSS, avec de nombreuses différences mesurées, comme des lignes renivelées. Les deux entrent dans une seule compensation pondérée de blocs polynomiaux raccordés en douceur. Il faut au moins une valeur ponctuelle pour fixer le niveau. Cherchez les fautes dans les résidus normalisés, et regardez l’erreur type avant de vous fier à la surface loin des données.</translation></message>
  <message><source>Example: uplift rates at eight tide gauges as the points, and relevelled lines as the differences.</source>
    <translation>Exemple : les vitesses de soulèvement de huit marégraphes comme points, et des lignes renivelées comme différences.</translation></message>
  <message><source>Differences</source>
    <translation>Différences</translation></message>
  <message><source>Lines, each with the value at its last vertex less the value at its first.</source>
    <translation>Lignes, portant chacune la valeur à son dernier sommet moins celle à son premier.</translation></message>
  <message><source>Difference field</source>
    <translation>Champ des différences</translation></message>
  <message><source>In the units of the values.</source>
    <translation>Dans les unités des valeurs.</translation></message>
  <message><source>Sigma field of the differences</source>
    <translation>Champ sigma des différences</translation></message>
  <message><source>Each difference's standard error. Weights are 1 / sigma².</source>
    <translation>L’erreur type de chaque différence. Les poids valent 1 / sigma².</translation></message>
  <message><source>Patch size</source>
    <translation>Taille des blocs</translation></message>
  <message><source>Before merging, in the units of the output's CRS. If empty, chosen by the variance factor.</source>
    <translation>Avant fusion, dans les unités du SCR de la sortie. Si vide, choisie d’après le facteur de variance.</translation></message>
  <message><source>Degree</source>
    <translation>Degré</translation></message>
  <message><source>From 1 to 6. If empty, chosen for each patch by the variance factor.</source>
    <translation>De 1 à 6. Si vide, choisi pour chaque bloc d’après le facteur de variance.</translation></message>
  <message><source>Continuity</source>
    <translation>Continuité</translation></message>
  <message><source>What neighbouring patches share along their border.</source>
    <translation>Ce que des blocs voisins partagent le long de leur frontière.</translation></message>
  <message><source>Value and slope</source>
    <translation>Valeur et pente</translation></message>
  <message><source>Value</source>
    <translation>Valeur</translation></message>
  <message><source>Confidence level</source>
    <translation>Niveau de confiance</translation></message>
  <message><source>Terms that are insignificant at this level are dropped. 0 keeps every term, undamped.</source>
    <translation>Les termes non significatifs à ce niveau sont retirés. 0 garde tous les termes, sans amortissement.</translation></message>
  <message><source>Polygons with the fields degree, points, differences, terms and variance_factor.</source>
    <translation>Polygones avec les champs degree, points, differences, terms et variance_factor.</translation></message>
  <message><source>A posteriori variance factor</source>
    <translation>Facteur de variance a posteriori</translation></message>
  <message><source>Degrees of freedom</source>
    <translation>Degrés de liberté</translation></message>
  <message><source>Spline with faults</source>
    <translation>Spline avec failles</translation></message>
  <message><source>Use this for faulted horizons, cliffs and noisy points. The surface is smooth on each side of a fault and breaks exactly there. Draw the faults, or let it find them. How much to smooth is chosen by cross-validation.</source>
    <translation>À utiliser pour les horizons faillés, les falaises et les points bruités. La surface est lisse de chaque côté d’une faille et se rompt exactement sur elle. Dessinez les failles, ou laissez l’outil les trouver. Le lissage est choisi par validation croisée.</translation></message>
  <message><source>Example: depths of a horizon in wells and seismic picks, with its fault polygons as the faults.</source>
    <translation>Exemple : les profondeurs d’un horizon dans des puits et des pointés sismiques, avec ses polygones de faille comme failles.</translation></message>
  <message><source>Argyris triangles, C1</source>
    <translation>Triangles d’Argyris, C1</translation></message>
  <message><source>Rectangles, C1</source>
    <translation>Rectangles, C1</translation></message>
  <message><source>Rectangles, C0</source>
    <translation>Rectangles, C0</translation></message>
  <message><source>Rectangles, C2</source>
    <translation>Rectangles, C2</translation></message>
  <message><source>Element</source>
    <translation>Élément</translation></message>
  <message><source>Only triangles can follow faults.</source>
    <translation>Seuls les triangles peuvent suivre les failles.</translation></message>
  <message><source>Mesh</source>
    <translation>Maillage</translation></message>
  <message><source>Triangles from “Mesh around faults”, to use as they are.</source>
    <translation>Triangles issus de « Mailler autour des failles », à utiliser tels quels.</translation></message>
  <message><source>Smoothing (ε)</source>
    <translation>Lissage (ε)</translation></message>
  <message><source>The weight of smoothness, on the area scaled to a unit square. If empty, by cross-validation. Lines and tracks weigh by their length in cells, so with them a given value smooths less on finer cells.</source>
    <translation>Le poids de la régularité, sur la zone ramenée à un carré unité. Si vide, par validation croisée. Lignes et profils pèsent selon leur longueur en cellules : avec eux, une même valeur lisse moins sur des cellules plus fines.</translation></message>
  <message><source>From 0, a thin plate, to 1, a membrane. If empty, by cross-validation.</source>
    <translation>De 0, une plaque mince, à 1, une membrane. Si vide, par validation croisée.</translation></message>
  <message><source>Rank transformation</source>
    <translation>Transformation en rangs</translation></message>
  <message><source>Fits the ranks of the values, which damps overshoot at cliffs whose place is not known.</source>
    <translation>Ajuste les rangs des valeurs, ce qui amortit les dépassements aux falaises dont la position est inconnue.</translation></message>
  <message><source>Off</source>
    <translation>Désactivée</translation></message>
  <message><source>On</source>
    <translation>Activée</translation></message>
  <message><source>Elements</source>
    <translation>Éléments</translation></message>
  <message><source>{name} would overwrite {path}, which is an input or another output of this run. Choose another name.</source>
    <translation>{name} écraserait {path}, qui est une entrée ou une autre sortie de ce traitement. Choisissez un autre nom.</translation></message>
  <message><source>The result is in {path}.</source>
    <translation>Le résultat est dans {path}.</translation></message>
  <message><source>No cell of the output has a value: all lie outside the boundary, or in blocks with no data. Check the extent and the boundary, or use a smaller cell size.</source>
    <translation>Aucune cellule de la sortie n’a de valeur : toutes sont hors de la limite ou dans des blocs sans données. Vérifiez l’emprise et la limite, ou prenez des cellules plus petites.</translation></message>
  <message><source>A {extension} file would turn the empty values of {fields} into 0.</source>
    <translation>Un fichier {extension} changerait en 0 les valeurs vides de {fields}.</translation></message>
  <message><source>the file is incomplete</source>
    <translation>le fichier est incomplet</translation></message>
  <message><source>this QGIS writes no such format</source>
    <translation>ce QGIS n’écrit pas ce format</translation></message>
  <message><source>A shapefile cuts names at 10 bytes and text at 254, which shortens these fields: {fields}. To keep them whole, name the output .gpkg.</source>
    <translation>Un shapefile coupe les noms à 10 octets et le texte à 254, ce qui raccourcit ces champs : {fields}. Pour les garder entiers, nommez la sortie .gpkg.</translation></message>
  <message><source>{name} is a style of your own, and was left as it is.</source>
    <translation>{name} est un style à vous, et a été laissé tel quel.</translation></message>
  <message><source>No style was saved: QGIS would use {name} for other layers too.</source>
    <translation>Aucun style n’a été enregistré : QGIS utiliserait {name} pour d’autres couches aussi.</translation></message>
  <message><source>The style {name} could not be saved: {reason}.</source>
    <translation>Le style {name} n’a pas pu être enregistré : {reason}.</translation></message>
  <message><source>{name} (relief)</source>
    <translation>{name} (relief)</translation></message>
  <message><source>Zero</source>
    <translation>Zéro</translation></message>
  <message><source>Index contour</source>
    <translation>Courbe maîtresse</translation></message>
  <message><source>Contour</source>
    <translation>Courbe de niveau</translation></message>
  <message><source>Track</source>
    <translation>Profil</translation></message>
  <message><source>Suspect track</source>
    <translation>Profil suspect</translation></message>
  <message><source>Width of the bank</source>
    <translation>Largeur de la berge</translation></message>
  <message><source>Stretch along the channel</source>
    <translation>Étirement le long du chenal</translation></message>
  <message><source>yes</source>
    <translation>oui</translation></message>
  <message><source>no</source>
    <translation>non</translation></message>
  <message><source>its fields would be lost</source>
    <translation>ses champs seraient perdus</translation></message>
  <message><source>A {extension} file cannot hold {name}: {reason}. Name the output .gpkg.</source>
    <translation>Un fichier {extension} ne peut pas contenir {name} : {reason}. Nommez la sortie .gpkg.</translation></message>
  <message><source>it could not be read back</source>
    <translation>il n’a pas pu être relu</translation></message>
  <message><source>its CRS would be lost</source>
    <translation>son SCR serait perdu</translation></message>
  <message><source>its features would move</source>
    <translation>ses entités seraient déplacées</translation></message>
  <message><source>{name} is {value:g}. Give a value from {low:g} to {high:g}.</source>
    <translation>{name} vaut {value:g}. Donnez une valeur de {low:g} à {high:g}.</translation></message>
  <message><source>{name} cannot be of type {kind}. Give {example}.</source>
    <translation>{name} ne peut pas être de type {kind}. Donnez {example}.</translation></message>
  <message><source>The differences' arrays do not match. Give a start (x, y) and an end (x, y) for every value.</source>
    <translation>Les tableaux des différences ne concordent pas. Donnez un début (x, y) et une fin (x, y) pour chaque valeur.</translation></message>
  <message><source>The points' arrays differ in length. Give one value of each for every point.</source>
    <translation>Les tableaux des points n’ont pas la même longueur. Donnez une valeur de chacun pour chaque point.</translation></message>
  <message><source>A line has no values. Give each line as rows of x, y and z.</source>
    <translation>Une ligne n’a pas de valeurs. Donnez chaque ligne en rangées de x, y et z.</translation></message>
  <message><source>{count} values are exactly {value:g}, far from all the others. If that stands for no data, filter those features out or set them to NULL: they were taken for real values.</source>
    <translation>{count} valeurs valent exactement {value:g}, loin de toutes les autres. Si cela signifie une absence de données, filtrez ces entités ou mettez-les à NULL : elles ont été prises pour de vraies valeurs.</translation></message>
  <message><source>A raster has cells of exactly {value:g}, far from all the others, which were taken for real values. If that stands for no data, set it as the layer's NoData value.</source>
    <translation>Un raster a des cellules valant exactement {value:g}, loin de toutes les autres, qui ont été prises pour de vraies valeurs. Si cela signifie une absence de données, définissez-la comme valeur NoData de la couche.</translation></message>
  <message><source>The lowest value allowed is above the highest. Swap them, or leave one empty.</source>
    <translation>La plus basse valeur permise dépasse la plus haute. Échangez-les, ou laissez-en une vide.</translation></message>
  <message><source>MAX_DISTANCE must be greater than zero. Leave it empty to set no limit.</source>
    <translation>MAX_DISTANCE doit être supérieur à zéro. Laissez-le vide pour ne fixer aucune limite.</translation></message>
  <message><source>Most of the data, which run from {low:g} to {high:g}, lie beyond the lowest or highest value allowed. Check the sign and the unit of Z_MIN and Z_MAX.</source>
    <translation>La plupart des données, qui vont de {low:g} à {high:g}, dépassent la valeur minimale ou maximale permise. Vérifiez le signe et l'unité de Z_MIN et Z_MAX.</translation></message>
  <message><source>A value at the boundary needs a boundary. Choose a polygon layer, or leave it empty.</source>
    <translation>Une valeur à la limite demande une limite. Choisissez une couche de polygones, ou laissez vide.</translation></message>
  <message><source>All the data lie outside the boundary or inside fault polygons. Check those layers and their CRS.</source>
    <translation>Toutes les données sont hors de la limite ou dans des polygones de faille. Vérifiez ces couches et leur SCR.</translation></message>
  <message><source>{count} features or cells lie outside the boundary or on a fault, and were left out.</source>
    <translation>{count} entités ou cellules sont hors de la limite ou sur une faille, et ont été écartées.</translation></message>
  <message><source>{count} points have no sigma, and were given the usual weight.</source>
    <translation>{count} points n’ont pas de sigma, et ont reçu le poids habituel.</translation></message>
  <message><source>The output ends with the data. To fill the whole boundary, give its layer as the extent.</source>
    <translation>Le résultat s'arrête avec les données. Pour remplir toute la limite, donnez sa couche comme emprise.</translation></message>
  <message><source>{count} blocks cut off by faults or the boundary have no data, and are NoData: around {places}. Add data there, or shorten a fault.</source>
    <translation>{count} blocs isolés par des failles ou par la limite n’ont pas de données, et sont en NoData : autour de {places}. Ajoutez-y des données, ou raccourcissez une faille.</translation></message>
  <message><source>Some values are as large as {value:g}, which a raster cannot hold. Set them to NULL or NoData.</source>
    <translation>Certaines valeurs atteignent {value:g}, ce qu’un raster ne peut pas contenir. Mettez-les à NULL ou NoData.</translation></message>
  <message><source>{count} stray points lie far from all the others and were left out: {places}. To use them, set an extent that holds them.</source>
    <translation>{count} points isolés sont loin de tous les autres et ont été écartés : {places}. Pour les utiliser, fixez une emprise qui les contient.</translation></message>
  <message><source>Cell size chosen from the data's spacing: {size:g}</source>
    <translation>Taille de cellule choisie d’après l’espacement des données : {size:g}</translation></message>
  <message><source>There are no usable data. Check that the layer has features, and that they have values.</source>
    <translation>Il n’y a pas de données utilisables. Vérifiez que la couche a des entités, et qu’elles ont des valeurs.</translation></message>
  <message><source>The CRS is in degrees, but the data lie at {extent}, which is off the globe. Set the layer's real CRS, or swap longitude and latitude.</source>
    <translation>Le SCR est en degrés, mais les données sont en {extent}, hors du globe. Définissez le vrai SCR de la couche, ou échangez longitude et latitude.</translation></message>
  <message><source>The cell size must be greater than zero. Leave it empty to have one chosen.</source>
    <translation>La taille de cellule doit être supérieure à zéro. Laissez vide pour qu’elle soit choisie.</translation></message>
  <message><source>The cell size is {size:g}, but the CRS is in degrees. If you meant metres, enter {degrees:.3g}, or choose a projected target CRS.</source>
    <translation>La taille de cellule est {size:g}, mais le SCR est en degrés. Si vous pensiez en mètres, saisissez {degrees:.3g}, ou choisissez un SCR de sortie projeté.</translation></message>
  <message><source>All the data lie at one point, so they span no area. Add points, or set an extent.</source>
    <translation>Toutes les données sont en un seul point, et ne couvrent donc aucune zone. Ajoutez des points, ou fixez une emprise.</translation></message>
  <message><source>The extent is empty. Give it as west, east, south, north, or leave it out.</source>
    <translation>L’emprise est vide. Donnez-la sous la forme ouest, est, sud, nord, ou omettez-la.</translation></message>
  <message><source>The data ({data}) lie outside the extent ({extent}). Correct the extent or the layer's CRS, or leave the extent empty.</source>
    <translation>Les données ({data}) sont hors de l’emprise ({extent}). Corrigez l’emprise ou le SCR de la couche, ou laissez l’emprise vide.</translation></message>
  <message><source>{count} features share {places} positions, with values up to {apart:.3g} apart. They were averaged. If they are of several dates or depths, filter the layer to one of them.</source>
    <translation>{count} entités partagent {places} positions, avec des valeurs qui diffèrent jusqu’à {apart:.3g}. Leur moyenne a été prise. Si elles sont de plusieurs dates ou profondeurs, filtrez la couche sur une seule.</translation></message>
  <message><source>{count} sigmas are zero or less (the first is {value:g}). A sigma is a standard error and must be positive: correct those features, or filter them out.</source>
    <translation>{count} sigmas sont nuls ou négatifs (le premier vaut {value:g}). Un sigma est une erreur type et doit être positif : corrigez ces entités, ou filtrez-les.</translation></message>
  <message><source>The raster's control points do not fix its place. Add more in the Georeferencer, and export it.</source>
    <translation>Les points de calage du raster ne fixent pas sa position. Ajoutez-en dans le Géoréférenceur, et exportez-le.</translation></message>
  <message><source>Reading and writing files needs GDAL's Python bindings. Install them with your package manager (python3-gdal on Debian, gdal with conda), or work with arrays.</source>
    <translation>La lecture et l’écriture de fichiers demandent les liaisons Python de GDAL. Installez-les avec votre gestionnaire de paquets (python3-gdal sous Debian, gdal avec conda), ou travaillez avec des tableaux.</translation></message>
  <message><source>Could not write {name}: {reason}. Check that the disk has room and that the folder can be written to, or choose another file.</source>
    <translation>Impossible d’écrire {name} : {reason}. Vérifiez que le disque a de la place et que le dossier est accessible en écriture, ou choisissez un autre fichier.</translation></message>
  <message><source>Could not read {name}: {reason}. Check that the file is whole.</source>
    <translation>Impossible de lire {name} : {reason}. Vérifiez que le fichier est complet.</translation></message>
  <message><source>{count} values of {column} are censored, and were left out, which biases a surface: {values}. To use them, replace each by a number, such as half the limit.</source>
    <translation>{count} valeurs de {column} sont censurées et ont été écartées, ce qui biaise une surface : {values}. Pour les utiliser, remplacez chacune par un nombre, comme la moitié de la limite.</translation></message>
  <message><source>In the field “{name}”, the mark in “{value}” may stand for decimals or for thousands. Convert the field to numbers with the field calculator.</source>
    <translation>Dans le champ « {name} », le signe de « {value} » peut marquer les décimales ou les milliers. Convertissez le champ en nombres avec la calculatrice de champs.</translation></message>
  <message><source>The raster has no band {band}. Choose a band from 1 to {count}.</source>
    <translation>Le raster n’a pas de bande {band}. Choisissez une bande de 1 à {count}.</translation></message>
  <message><source>This QGIS cannot store a surface in a .{extension} file. Name the output .tif.</source>
    <translation>Ce QGIS ne peut pas stocker une surface dans un fichier .{extension}. Nommez la sortie .tif.</translation></message>
  <message><source>A .{extension} file cannot hold this raster: {reason}. Name the output .tif.</source>
    <translation>Un fichier .{extension} ne peut pas contenir ce raster : {reason}. Nommez la sortie .tif.</translation></message>
  <message><source>its control points would be lost</source>
    <translation>ses points de calage seraient perdus</translation></message>
  <message><source>its rotation would be lost</source>
    <translation>sa rotation serait perdue</translation></message>
  <message><source>its cells would move</source>
    <translation>ses cellules seraient déplacées</translation></message>
  <message><source>its NoData would be lost</source>
    <translation>son NoData serait perdu</translation></message>
  <message><source>its values would change</source>
    <translation>ses valeurs changeraient</translation></message>
  <message><source>The disk is too full: the grid needs up to {needed:,.0f} MB, and {free:,.0f} MB are free. Make room, choose another folder, or use a cell size of {size:g}.</source>
    <translation>Le disque est trop plein : la grille demande jusqu’à {needed:,.0f} Mo, et {free:,.0f} Mo sont libres. Faites de la place, choisissez un autre dossier, ou prenez une taille de cellule de {size:g}.</translation></message>
  <message><source>The decimal mark must be a point or a comma. Leave it empty to have it worked out.</source>
    <translation>Le séparateur décimal doit être un point ou une virgule. Laissez vide pour qu’il soit déterminé.</translation></message>
  <message><source>{name} is not a text file, nor of another kind that is read: {kinds}.</source>
    <translation>{name} n’est ni un fichier texte, ni d’un autre type lu : {kinds}.</translation></message>
  <message><source>{name} is a file of the kind “{kind}”, which is not read here. These are: {kinds}.</source>
    <translation>{name} est un fichier de type « {kind} », qui n’est pas lu ici. Ceux-ci le sont : {kinds}.</translation></message>
  <message><source>Add it to QGIS as a layer, unpack it if it is an archive, or save it as CSV or as an .xlsx workbook. If it is text, name its encoding in ENCODING.</source>
    <translation>Ajoutez-le à QGIS comme couche, décompressez-le si c’est une archive, ou enregistrez-le en CSV ou en classeur .xlsx. Si c’est du texte, indiquez son encodage dans ENCODING.</translation></message>
  <message><source>{parameter} does not apply to this kind of file, and was not used.</source>
    <translation>{parameter} ne s’applique pas à ce type de fichier, et n’a pas été utilisé.</translation></message>
  <message><source>The file is not all valid UTF-8, and was read as {encoding}. If its letters come out wrong, name its code page in ENCODING, such as cp1250, cp1251 or gbk.</source>
    <translation>Le fichier n’est pas entièrement en UTF-8 valide, et a été lu en {encoding}. Si ses lettres sont fausses, indiquez sa page de code dans ENCODING, comme cp1250, cp1251 ou gbk.</translation></message>
  <message><source>Read as {encoding}.</source>
    <translation>Lu en {encoding}.</translation></message>
  <message><source>Line {line} is longer than {limit:,} characters. Save the file with one point on each line.</source>
    <translation>La ligne {line} dépasse {limit:,} caractères. Enregistrez le fichier avec un point par ligne.</translation></message>
  <message><source>{name} is a gzip file that is cut short or damaged. Copy or download it again.</source>
    <translation>{name} est un fichier gzip tronqué ou endommagé. Copiez-le ou téléchargez-le à nouveau.</translation></message>
  <message><source>{name} unpacks to more than {ratio} times its size, which survey data do not. If you trust it, unpack it or save it as CSV, and import that.</source>
    <translation>{name} se décompresse en plus de {ratio} fois sa taille, ce que ne font pas des données de levé. Si vous lui faites confiance, décompressez-le ou enregistrez-le en CSV, et importez cela.</translation></message>
  <message><source>{name} holds more than fits in memory. Split it into {count} files or more.</source>
    <translation>{name} contient plus que la mémoire ne peut tenir. Coupez-le en {count} fichiers ou plus.</translation></message>
  <message><source>{name} is not valid {encoding} at byte {byte:,}. Check that the file is whole, and that ENCODING is right or empty.</source>
    <translation>{name} n’est pas du {encoding} valide à l’octet {byte:,}. Vérifiez que le fichier est complet, et que ENCODING est juste ou vide.</translation></message>
  <message><source>“{encoding}” is not a known encoding. Give one such as utf-8, cp1252 or cp1251.</source>
    <translation>« {encoding} » n’est pas un encodage connu. Donnez-en un tel que utf-8, cp1252 ou cp1251.</translation></message>
  <message><source>it declares entities, which can unpack to any size</source>
    <translation>il déclare des entités, qui peuvent s’étendre à toute taille</translation></message>
  <message><source>its elements are nested over {limit} deep</source>
    <translation>ses éléments sont imbriqués sur plus de {limit} niveaux</translation></message>
  <message><source>The file has no rows of data. Check that it is the right one, and that it is whole.</source>
    <translation>Le fichier n’a aucune ligne de données. Vérifiez que c’est le bon, et qu’il est complet.</translation></message>
  <message><source>{count} of the first {total} NMEA sentences have a bad checksum, so checksums were not used. Look for stray points in the result.</source>
    <translation>{count} des {total} premières phrases NMEA ont une somme de contrôle fausse : ces sommes n’ont donc pas été utilisées. Cherchez des points égarés dans le résultat.</translation></message>
  <message><source>{count} sentences have a bad checksum or none, and were not used. See lines {lines}.</source>
    <translation>{count} phrases ont une somme de contrôle fausse ou absente, et n’ont pas été utilisées. Voir les lignes {lines}.</translation></message>
  <message><source>The NMEA log has no good fix in a GGA, RMC, GLL or GNS sentence. Log the receiver with the sounder.</source>
    <translation>Le journal NMEA n’a aucune bonne position dans une phrase GGA, RMC, GLL ou GNS. Enregistrez le récepteur avec le sondeur.</translation></message>
  <message><source>The NMEA log has no depths (DBS, DPT, DBT or DBK), so z is the antenna's altitude.</source>
    <translation>Le journal NMEA n’a pas de profondeurs (DBS, DPT, DBT ou DBK) : z est donc l’altitude de l’antenne.</translation></message>
  <message><source>The depths are those of the {kind} sentences, in metres.</source>
    <translation>Les profondeurs sont celles des phrases {kind}, en mètres.</translation></message>
  <message><source>The transducer's depth, {offset:g} m, was added to them.</source>
    <translation>L’immersion du transducteur, {offset:g} m, leur a été ajoutée.</translation></message>
  <message><source>line {line} should give the count of an outline's points</source>
    <translation>la ligne {line} devrait donner le nombre de points d’un contour</translation></message>
  <message><source>its last outline lacks {count} points</source>
    <translation>il manque {count} points à son dernier contour</translation></message>
  <message><source>line {line} cannot be read</source>
    <translation>la ligne {line} est illisible</translation></message>
  <message><source>its header has no end</source>
    <translation>son en-tête n’a pas de fin</translation></message>
  <message><source>The Z-MAP header names no X and Y fields. Export lines or points, with both.</source>
    <translation>L’en-tête Z-MAP ne nomme pas de champs X et Y. Exportez des lignes ou des points, avec les deux.</translation></message>
  <message><source>A point cloud has no lines. Leave OUTPUT_LINES empty.</source>
    <translation>Un nuage de points n’a pas de lignes. Laissez OUTPUT_LINES vide.</translation></message>
  <message><source>No point is in those classes. Give some of these in CLASSES: {classes}.</source>
    <translation>Aucun point n’est dans ces classes. Donnez dans CLASSES certaines de celles-ci : {classes}.</translation></message>
  <message><source>The classes, and their counts of points: {classes}.</source>
    <translation>Les classes, et leurs nombres de points : {classes}.</translation></message>
  <message><source>For the ground alone, set CLASSES to 2.</source>
    <translation>Pour le sol seul, mettez CLASSES à 2.</translation></message>
  <message><source>{count} points are marked as withheld, and were left out.</source>
    <translation>{count} points sont marqués comme retenus, et ont été écartés.</translation></message>
  <message><source>CLASSES is “{text}”. Give numbers from 0 to 255, such as 2,9, or leave it empty.</source>
    <translation>CLASSES vaut « {text} ». Donnez des nombres de 0 à 255, comme 2,9, ou laissez vide.</translation></message>
  <message><source>The file has no “{name}”. Give one of these in Z_COLUMN: {columns}.</source>
    <translation>Le fichier n’a pas de « {name} ». Donnez dans Z_COLUMN l’un de ceux-ci : {columns}.</translation></message>
  <message><source>its points lie far outside the bounds in its header</source>
    <translation>ses points sont loin hors des bornes de son en-tête</translation></message>
  <message><source>Point clouds need the packages laspy and lazrs. To install them, run “Set up optional packages” (terrafit:setup) with INSTALL ticked.</source>
    <translation>Les nuages de points demandent les paquets laspy et lazrs. Pour les installer, lancez « Installer les paquets facultatifs » (terrafit:setup) en cochant INSTALL.</translation></message>
  <message><source>it is shorter than its header says</source>
    <translation>il est plus court que ne le dit son en-tête</translation></message>
  <message><source>No segment of the file has two points. Leave OUTPUT_LINES empty.</source>
    <translation>Aucun segment du fichier n’a deux points. Laissez OUTPUT_LINES vide.</translation></message>
  <message><source>{count} segments have only one point, and make no line.</source>
    <translation>{count} segments n’ont qu’un point, et ne font pas de ligne.</translation></message>
  <message><source>The file has no segments, so one line joins all its points in order.</source>
    <translation>Le fichier n’a pas de segments : une seule ligne relie donc tous ses points dans l’ordre.</translation></message>
  <message><source>The columns are longitude and latitude, but the CRS is not in degrees. Set CRS to the one that the file is in, such as EPSG:4326, and reproject the layer afterwards.</source>
    <translation>Les colonnes sont une longitude et une latitude, mais le SCR n’est pas en degrés. Donnez dans CRS celui du fichier, comme EPSG:4326, et reprojetez la couche ensuite.</translation></message>
  <message><source>{count} longitudes past 180° were brought into −180° to 180°.</source>
    <translation>{count} longitudes au-delà de 180° ont été ramenées entre −180° et 180°.</translation></message>
  <message><source>{count} rows are at (0, 0), as when a receiver has no fix, and were left out.</source>
    <translation>{count} lignes sont en (0, 0), comme quand un récepteur n’a pas de position, et ont été écartées.</translation></message>
  <message><source>The file has no depths or heights, or all are 0. For its course alone, ask for OUTPUT_LINES.</source>
    <translation>Le fichier n’a ni profondeurs ni altitudes, ou toutes valent 0. Pour son seul trajet, demandez OUTPUT_LINES.</translation></message>
  <message><source>No point of the file has both a place and a value. Check that it is the right one.</source>
    <translation>Aucun point du fichier n’a à la fois une position et une valeur. Vérifiez que c’est le bon fichier.</translation></message>
  <message><source>z is the file's “{name}”.</source>
    <translation>z est le « {name} » du fichier.</translation></message>
  <message><source>{skipped} of {count} rows were skipped: they have no usable x, y or z, or the wrong number of fields. See lines {lines}.</source>
    <translation>{skipped} lignes sur {count} ont été ignorées : elles n’ont pas de x, y ou z utilisable, ou pas le bon nombre de champs. Voir les lignes {lines}.</translation></message>
  <message><source>{name} is cut short or damaged, or is not {kind}: {reason}. Copy or export it again.</source>
    <translation>{name} est tronqué ou abîmé, ou n’est pas {kind} : {reason}. Copiez-le ou exportez-le de nouveau.</translation></message>
  <message><source>No rows with numbers for x, y and z were found: line {line} is “{text}”. Each row needs three plain numbers. If it has them, give the character between them in DELIMITER.</source>
    <translation>Aucune ligne n’a de nombres pour x, y et z : la ligne {line} est « {text} ». Chaque ligne demande trois nombres simples. Si elle les a, donnez dans DELIMITER le caractère qui les sépare.</translation></message>
  <message><source>DELIMITER is “{text}”. Give one character, such as ; or |, or the word tab or space.</source>
    <translation>DELIMITER vaut « {text} ». Donnez un seul caractère, comme ; ou |, ou le mot tab ou space.</translation></message>
  <message><source>X_COLUMN, Y_COLUMN and Z_COLUMN must name three different columns.</source>
    <translation>X_COLUMN, Y_COLUMN et Z_COLUMN doivent désigner trois colonnes différentes.</translation></message>
  <message><source>{parameter} is “{name}”, but the file has no such column. Give a name or a number: {columns}.</source>
    <translation>{parameter} vaut « {name} », mais le fichier n’a pas cette colonne. Donnez un nom ou un numéro : {columns}.</translation></message>
  <message><source>It is not clear which of these columns to use for {axes}: {columns}. Give a name or a number in {parameters}.</source>
    <translation>On ne sait pas laquelle de ces colonnes utiliser pour {axes} : {columns}. Donnez un nom ou un numéro dans {parameters}.</translation></message>
  <message><source>Every row has the same value in column {columns}. If that is z all the same, give it in Z_COLUMN.</source>
    <translation>Toutes les lignes ont la même valeur dans la colonne {columns}. Si c’est z malgré tout, donnez-la dans Z_COLUMN.</translation></message>
  <message><source>No column looks like z. If one of these is, give it in Z_COLUMN: {columns}.</source>
    <translation>Aucune colonne ne ressemble à z. Si l’une de celles-ci l’est, donnez-la dans Z_COLUMN : {columns}.</translation></message>
  <message><source>Too few columns hold plain numbers for x, y and z. The columns are: {columns}. Check the file, or set DELIMITER, X_COLUMN, Y_COLUMN and Z_COLUMN.</source>
    <translation>Trop peu de colonnes contiennent des nombres simples pour x, y et z. Les colonnes sont : {columns}. Vérifiez le fichier, ou renseignez DELIMITER, X_COLUMN, Y_COLUMN et Z_COLUMN.</translation></message>
  <message><source>Line {line} is a second header, with the columns in another order. Split the file there, and import each part.</source>
    <translation>La ligne {line} est un second en-tête, avec les colonnes dans un autre ordre. Coupez le fichier à cet endroit, et importez chaque partie.</translation></message>
  <message><source>In column {column}, “{value}” was read as {number:g}, since the other columns mark decimals with “{mark}”. If that is wrong, set DECIMAL_MARK.</source>
    <translation>Dans la colonne {column}, « {value} » a été lu comme {number:g}, car les autres colonnes marquent les décimales par « {mark} ». Si c’est faux, renseignez DECIMAL_MARK.</translation></message>
  <message><source>In column {column}, the mark in “{value}” may stand for decimals or for thousands. Choose the file's decimal mark in DECIMAL_MARK.</source>
    <translation>Dans la colonne {column}, le signe de « {value} » peut marquer les décimales ou les milliers. Choisissez le séparateur décimal du fichier dans DECIMAL_MARK.</translation></message>
  <message><source>The point in “{value}” was read as a decimal mark. If it marks thousands, set DECIMAL_MARK.</source>
    <translation>Le point de « {value} » a été lu comme séparateur décimal. S’il marque les milliers, renseignez DECIMAL_MARK.</translation></message>
  <message><source>No row has numbers for all of x, y and z: the first has “{values}”. Check X_COLUMN, Y_COLUMN and Z_COLUMN.</source>
    <translation>Aucune ligne n’a de nombres à la fois pour x, y et z : la première a « {values} ». Vérifiez X_COLUMN, Y_COLUMN et Z_COLUMN.</translation></message>
  <message><source>The file has {count:,} columns, and the limit is {limit:,}. Save it with one point on each line.</source>
    <translation>Le fichier a {count:,} colonnes, et la limite est {limit:,}. Enregistrez-le avec un point par ligne.</translation></message>
  <message><source>The header on line {line} (“{text}”) does not line up with the {count} columns of the rows. If commas both separate values and mark decimals, save the file with semicolons. Otherwise give X_COLUMN, Y_COLUMN and Z_COLUMN by number.</source>
    <translation>L’en-tête de la ligne {line} (« {text} ») ne correspond pas aux {count} colonnes des lignes. Si la virgule sépare les valeurs et marque aussi les décimales, enregistrez le fichier avec des points-virgules. Sinon, donnez X_COLUMN, Y_COLUMN et Z_COLUMN par leur numéro.</translation></message>
  <message><source>spaces</source>
    <translation>des espaces</translation></message>
  <message><source>tabs</source>
    <translation>des tabulations</translation></message>
  <message><source>The values have {delimiter} between them.</source>
    <translation>Les valeurs sont séparées par {delimiter}.</translation></message>
  <message><source>The decimal mark is “{mark}”.</source>
    <translation>Le séparateur décimal est « {mark} ».</translation></message>
  <message><source>The header is on line {header}.</source>
    <translation>L’en-tête est à la ligne {header}.</translation></message>
  <message><source>There is no header.</source>
    <translation>Il n’y a pas d’en-tête.</translation></message>
  <message><source>The data start on line {line}, and have {comments} comments and {segments} segment lines.</source>
    <translation>Les données commencent à la ligne {line}, et comptent {comments} commentaires et {segments} lignes de segment.</translation></message>
  <message><source>x is column {x} and y is column {y}. There is no column for z.</source>
    <translation>x est la colonne {x} et y la colonne {y}. Il n’y a pas de colonne pour z.</translation></message>
  <message><source>x is column {x}, y is column {y} and z is column {z}.</source>
    <translation>x est la colonne {x}, y la colonne {y} et z la colonne {z}.</translation></message>
  <message><source>The values fit the CRS only that way round: if it is wrong, set X_COLUMN and Y_COLUMN.</source>
    <translation>Les valeurs ne conviennent au SCR que dans cet ordre : s’il est faux, renseignez X_COLUMN et Y_COLUMN.</translation></message>
  <message><source>They were taken in order: if that is wrong, set X_COLUMN, Y_COLUMN and Z_COLUMN.</source>
    <translation>Elles ont été prises dans l’ordre : si c’est faux, renseignez X_COLUMN, Y_COLUMN et Z_COLUMN.</translation></message>
  <message><source>Column {column} never changes: if it is z all the same, set Z_COLUMN.</source>
    <translation>La colonne {column} ne change jamais : si c’est z malgré tout, renseignez Z_COLUMN.</translation></message>
  <message><source>z keeps the unit and the sign that it has in the file.</source>
    <translation>z garde l’unité et le signe qu’il a dans le fichier.</translation></message>
  <message><source>x and y were read as degrees and minutes run together, as 4818.5 is 48° 18.5′.</source>
    <translation>x et y ont été lus comme des degrés et minutes accolés : 4818.5 vaut 48° 18.5′.</translation></message>
  <message><source>x and y are small enough to be degrees. If they are, set CRS to one such as EPSG:4326.</source>
    <translation>x et y sont assez petits pour être des degrés. Si c’est le cas, donnez dans CRS un système tel que EPSG:4326.</translation></message>
  <message><source>y is {y:.10g}, which is no latitude. If latitude comes first, set X_COLUMN to {b} and Y_COLUMN to {a}.</source>
    <translation>y vaut {y:.10g}, ce qui n’est pas une latitude. Si la latitude vient en premier, mettez X_COLUMN à {b} et Y_COLUMN à {a}.</translation></message>
  <message><source>The CRS is in degrees, but ({x:.10g}, {y:.10g}) is off the globe. Set CRS to the file's real one.</source>
    <translation>Le SCR est en degrés, mais ({x:.10g}, {y:.10g}) est hors du globe. Donnez dans CRS le vrai système du fichier.</translation></message>
  <message><source>Column {column} counts west or south as positive, by its name, so its sign was changed.</source>
    <translation>D’après son nom, la colonne {column} compte l’ouest ou le sud en positif : son signe a donc été changé.</translation></message>
  <message><source>Nothing in the file says which column is the longitude, so the first was taken. If latitude comes first, set X_COLUMN and Y_COLUMN.</source>
    <translation>Rien dans le fichier n’indique quelle colonne est la longitude, la première a donc été prise. Si la latitude vient en premier, renseignez X_COLUMN et Y_COLUMN.</translation></message>
  <message><source>The name “{old}” is taken, so that column is called “{new}”.</source>
    <translation>Le nom « {old} » est déjà pris, cette colonne s’appelle donc « {new} ».</translation></message>
  <message><source>Several sheets hold tables of numbers: {sheets}. Name one in SHEET.</source>
    <translation>Plusieurs feuilles contiennent des tableaux de nombres : {sheets}. Nommez-en une dans SHEET.</translation></message>
  <message><source>Reading the sheet “{name}”.</source>
    <translation>Lecture de la feuille « {name} ».</translation></message>
  <message><source>a workbook</source>
    <translation>un classeur</translation></message>
  <message><source>There is no sheet “{name}”. Give one of these in SHEET: {sheets}.</source>
    <translation>Il n’y a pas de feuille « {name} ». Donnez dans SHEET l’une de celles-ci : {sheets}.</translation></message>
  <message><source>The sheet “{name}” has {count:,} cells, and the limit is {limit:,}. Save it as CSV.</source>
    <translation>La feuille « {name} » a {count:,} cellules, et la limite est {limit:,}. Enregistrez-la en CSV.</translation></message>
  <message><source>{name} is a part of {owner}. Choose another name for the output.</source>
    <translation>{name} fait partie de {owner}. Choisissez un autre nom pour la sortie.</translation></message>
  <message><source>{name} needs a file {sidecar} of its own, but that name belongs to {owner}. Choose another name for the output, or a format of one file, such as .tif or .gpkg.</source>
    <translation>{name} a besoin de son propre fichier {sidecar}, mais ce nom appartient à {owner}. Choisissez un autre nom pour la sortie, ou un format à un seul fichier, comme .tif ou .gpkg.</translation></message>
  <message><source>Could not write {name}: {reason}. The result is in {path} instead.</source>
    <translation>Impossible d’écrire {name} : {reason}. Le résultat est dans {path} à la place.</translation></message>
  <message><source>{name} is a folder or is read-only. Choose another name for the output.</source>
    <translation>{name} est un dossier ou est en lecture seule. Choisissez un autre nom pour la sortie.</translation></message>
  <message><source>the layer could not be copied in</source>
    <translation>la couche n’a pas pu y être copiée</translation></message>
  <message><source>{name} is open in QGIS or in another program, and cannot be replaced. Remove its layer from the project or close that program, or choose another name for the output.</source>
    <translation>{name} est ouvert dans QGIS ou un autre programme, et ne peut pas être remplacé. Retirez sa couche du projet ou fermez ce programme, ou choisissez un autre nom pour la sortie.</translation></message>
  <message><source>{name} is locked, or is not a database that can be read. Close it, or choose another file.</source>
    <translation>{name} est verrouillé, ou n’est pas une base de données lisible. Fermez-le, ou choisissez un autre fichier.</translation></message>
  <message><source>{name} holds other layers, which would be lost: {layers}. Choose another file for the output.</source>
    <translation>{name} contient d’autres couches, qui seraient perdues : {layers}. Choisissez un autre fichier pour la sortie.</translation></message>
  <message><source>{count} outliers, far from all their neighbours, were left out: at {places}.</source>
    <translation>{count} valeurs aberrantes, loin de tous leurs voisins, ont été écartées : en {places}.</translation></message>
  <message><source>{count} values look like outliers, far from all their neighbours: at {places}. The residuals mark them. To leave them out, set OUTLIERS.</source>
    <translation>{count} valeurs semblent aberrantes, loin de tous leurs voisins : en {places}. Les résidus les signalent. Pour les écarter, réglez OUTLIERS.</translation></message>
  <message><source>No cell of the output is near enough to the data. Raise MAX_DISTANCE, or change COVER.</source>
    <translation>Aucune cellule de la sortie n’est assez près des données. Augmentez MAX_DISTANCE, ou changez COVER.</translation></message>
  <message><source>{count} values are negative, but VALUE_KIND says that they are amounts, so the surface stays at zero there. Check both.</source>
    <translation>{count} valeurs sont négatives, mais VALUE_KIND dit que ce sont des quantités : la surface y reste donc à zéro. Vérifiez les deux.</translation></message>
  <message><source>No datum is negative, but the surface falls to {low:.4g}. If the values are amounts, such as rainfall or a concentration, say so in VALUE_KIND.</source>
    <translation>Aucune donnée n’est négative, mais la surface descend à {low:.4g}. Si les valeurs sont des quantités, comme une pluie ou une concentration, dites-le dans VALUE_KIND.</translation></message>
  <message><source>The surface runs from {low:.5g} to {high:.5g}, well beyond the data's range of {least:.5g} to {most:.5g}. Do not trust it there. Set COVER to show only the ground near the data, or add tension.</source>
    <translation>La surface va de {low:.5g} à {high:.5g}, bien au-delà des données, qui vont de {least:.5g} à {most:.5g}. Ne vous y fiez pas là. Réglez COVER pour ne montrer que le terrain proche des données, ou ajoutez de la tension.</translation></message>
  <message><source>The standard error was calibrated on {count:,} held-out samples.</source>
    <translation>L’erreur type a été étalonnée sur {count:,} échantillons mis de côté.</translation></message>
  <message><source>The standard error is learnt from held-out data, which takes at least {count} points in different places. Add data, or leave that output empty.</source>
    <translation>L’erreur type est apprise sur des données mises de côté, ce qui demande au moins {count} points en des lieux différents. Ajoutez des données, ou laissez cette sortie vide.</translation></message>
  <message><source>The globe is fitted as six overlapping faces. The settings below are those of one of them.</source>
    <translation>Le globe est ajusté en six faces qui se recouvrent. Les réglages ci-dessous sont ceux de l’une d’elles.</translation></message>
  <message><source>by cross-validation</source>
    <translation>par validation croisée</translation></message>
  <message><source>the data are too few to choose by</source>
    <translation>les données sont trop peu nombreuses pour choisir</translation></message>
  <message><source>The area covers most of the globe, and this fit is made in plain degrees, with a seam. For true distances, use terrafit:auto.</source>
    <translation>La zone couvre presque tout le globe, et cet ajustement est fait en simples degrés, avec une couture. Pour des distances vraies, utilisez terrafit:auto.</translation></message>
  <message><source>terrafit:{method} cannot use {input}. Leave that out, or use terrafit:auto.</source>
    <translation>terrafit:{method} ne peut pas utiliser {input}. Retirez cela, ou utilisez terrafit:auto.</translation></message>
  <message><source>terrafit:{method} cannot work in tiles. Leave SCHEDULER empty, or use terrafit:auto, adaptive, kriging or odetlap.</source>
    <translation>terrafit:{method} ne peut pas travailler par tuiles. Laissez SCHEDULER vide, ou utilisez terrafit:auto, adaptive, kriging ou odetlap.</translation></message>
  <message><source>The grid is too large: {columns:,} × {rows:,} cells, where the limit is {limit:,} and memory or disk may allow fewer. A cell size of {size:g} would fit; or set a smaller extent.</source>
    <translation>La grille est trop grande : {columns:,} × {rows:,} cellules, alors que la limite est de {limit:,} et que la mémoire ou le disque peuvent en permettre moins. Une taille de cellule de {size:g} conviendrait ; ou réduisez l’emprise.</translation></message>
  <message><source>The grid is too large for memory: {columns:,} × {rows:,} cells need about {needed:,.2f} GB, and {free:,.2f} GB can be used. A cell size of {size:g} would fit; or set a smaller extent, or use terrafit:auto, adaptive, kriging or odetlap, which work in tiles.</source>
    <translation>La grille est trop grande pour la mémoire : {columns:,} × {rows:,} cellules demandent environ {needed:,.2f} Go, et {free:,.2f} Go sont utilisables. Des cellules de {size:g} conviendraient ; ou réduisez l’emprise, ou utilisez terrafit:auto, adaptive, kriging ou odetlap, qui travaillent par tuiles.</translation></message>
  <message><source>The data have {count:,} points or cells, and the limit is {limit:,}. Thin them, or split the area.</source>
    <translation>Les données comptent {count:,} points ou cellules, et la limite est de {limit:,}. Allégez-les, ou découpez la zone.</translation></message>
  <message><source>The lines are {count:,.0f} cells long in all, and the limit is {limit:,}. A cell size of {size:g} would fit; or clip the lines to the area.</source>
    <translation>Les lignes font {count:,.0f} cellules de long en tout, et la limite est de {limit:,}. Une taille de cellule de {size:g} conviendrait ; ou découpez les lignes selon la zone.</translation></message>
  <message><source>That would take {count:,} elements or more, and the limit is {limit:,}. Ask for fewer, or simplify the faults and the boundary.</source>
    <translation>Il faudrait {count:,} éléments ou plus, et la limite est de {limit:,}. Demandez-en moins, ou simplifiez les failles et la limite.</translation></message>
  <message><source>The spline is too large for memory: with these data, about {count:,} elements would fit. Ask for fewer, thin the data, or use ODETLAP.</source>
    <translation>La spline est trop grande pour la mémoire : avec ces données, environ {count:,} éléments tiendraient. Demandez-en moins, allégez les données, ou utilisez ODETLAP.</translation></message>
  <message><source>The boundary encloses no part of the area. Check that it has polygons, and that its CRS is right.</source>
    <translation>La limite n’entoure aucune partie de la zone. Vérifiez qu’elle a des polygones et que son SCR est le bon.</translation></message>
  <message><source>The solver did not converge. Raise the smoothing, add a little tension, or narrow the range of the sigmas.</source>
    <translation>Le solveur n’a pas convergé. Augmentez le lissage, ajoutez un peu de tension, ou resserrez la plage des sigmas.</translation></message>
  <message><source>The mesh must be triangles that meet edge to edge and do not overlap. Make one with “Mesh around faults”, or leave it empty.</source>
    <translation>Le maillage doit être fait de triangles bord à bord, sans chevauchement. Créez-en un avec « Mailler autour des failles », ou laissez vide.</translation></message>
  <message><source>Triangles of the mesh cross a fault or a crease. Make the mesh with the same faults, or leave it empty.</source>
    <translation>Des triangles du maillage traversent une faille ou une rupture de pente. Créez le maillage avec les mêmes failles, ou laissez vide.</translation></message>
  <message><source>The inputs span no area to mesh. Give an extent, a boundary, or points not in one line.</source>
    <translation>Les entrées ne couvrent aucune zone à mailler. Donnez une emprise, une limite, ou des points non alignés.</translation></message>
  <message><source>{count:,} triangles in {patches} patches, made with {library}. The smallest angle is {angle:.1f}°.</source>
    <translation>{count:,} triangles en {patches} blocs, créés avec {library}. Le plus petit angle est de {angle:.1f}°.</translation></message>
  <message><source>The boundary leaves no area to mesh. Check it against the extent.</source>
    <translation>La limite ne laisse aucune zone à mailler. Comparez-la à l’emprise.</translation></message>
  <message><source>The faults, creases or boundary run too close together to be meshed. Simplify them, or snap together the lines that nearly coincide.</source>
    <translation>Les failles, les ruptures de pente ou la limite sont trop proches pour être maillées. Simplifiez-les, ou accrochez les lignes presque confondues.</translation></message>
  <message><source>LEARNED was not used: the network knows only heights and depths, with no driver or covariate. Check VALUE_KIND, or turn it off.</source>
    <translation>LEARNED n’a pas été utilisé : le réseau ne connaît que des altitudes et des profondeurs, sans raster directeur ni covariable. Vérifiez VALUE_KIND, ou désactivez-le.</translation></message>
  <message><source>what suits contours, on which cross-validation misleads</source>
    <translation>ce qui convient aux courbes de niveau, où la validation croisée trompe</translation></message>
  <message><source>for the starting surface, by cross-validation</source>
    <translation>pour la surface de départ, par validation croisée</translation></message>
  <message><source>enough to pass close to the samples</source>
    <translation>assez pour passer près des échantillons</translation></message>
  <message><source>as many as lower the error on held-out data, within the tolerance</source>
    <translation>autant qu’il en faut pour réduire l’erreur sur les données mises de côté, dans la tolérance</translation></message>
  <message><source>Mean error on held-out data: {start:.4g} at the start, {end:.4g} after {count} Gauss passes.</source>
    <translation>Erreur moyenne sur les données mises de côté : {start:.4g} au départ, {end:.4g} après {count} passes de Gauss.</translation></message>
  <message><source>Logarithms need positive values, and these run from {low:g} to {high:g}. Set TRANSFORM to none, or correct the values.</source>
    <translation>Les logarithmes demandent des valeurs positives, et celles-ci vont de {low:g} à {high:g}. Mettez TRANSFORM à aucune, ou corrigez les valeurs.</translation></message>
  <message><source>data in one line show no anisotropy</source>
    <translation>des données alignées ne montrent aucune anisotropie</translation></message>
  <message><source>of greatest likelihood</source>
    <translation>de plus grande vraisemblance</translation></message>
  <message><source>the data are too few, or too plain, to choose by</source>
    <translation>les données sont trop peu nombreuses, ou trop simples, pour choisir</translation></message>
  <message><source>logarithms are tried only for skewed, positive amounts</source>
    <translation>les logarithmes ne sont essayés que pour des quantités positives et asymétriques</translation></message>
  <message><source>Logarithms were kriged, so the map is the median, not the mean. Summed over an area, it is too low: for totals, set TRANSFORM to none.</source>
    <translation>Les logarithmes ont été krigés : la carte est donc la médiane, non la moyenne. Sommée sur une zone, elle est trop basse : pour des totaux, mettez TRANSFORM à aucune.</translation></message>
  <message><source>The variogram. Distances are along the long axis; those across it count {ratio:.3g} times. The model is fitted by likelihood, not to the dots, and matters most at short distances.</source>
    <translation>Le variogramme. Les distances sont prises le long du grand axe ; celles en travers comptent {ratio:.3g} fois. Le modèle est ajusté par vraisemblance, non sur les points, et importe surtout aux courtes distances.</translation></message>
  <message><source>Distance</source>
    <translation>Distance</translation></message>
  <message><source>Semivariance of the logarithms</source>
    <translation>Semi-variance des logarithmes</translation></message>
  <message><source>Semivariance</source>
    <translation>Semi-variance</translation></message>
  <message><source>Data</source>
    <translation>Données</translation></message>
  <message><source>as the network was trained</source>
    <translation>comme à l’entraînement du réseau</translation></message>
  <message><source>The fit is corrected by a network trained on real ground, with the values taken as {kind}.</source>
    <translation>L’ajustement est corrigé par un réseau entraîné sur du terrain réel, les valeurs étant prises pour des {kind}.</translation></message>
  <message><source>heights</source>
    <translation>altitudes</translation></message>
  <message><source>depths</source>
    <translation>profondeurs</translation></message>
  <message><source>a usual value for surveys</source>
    <translation>une valeur habituelle pour les levés</translation></message>
  <message><source>The data are contours, which two steps smooth like ship tracks. To keep their detail, choose one step.</source>
    <translation>Les données sont des courbes de niveau, que les deux étapes lissent comme des routes de navire. Pour garder leurs détails, choisissez une seule étape.</translation></message>
  <message><source>the data leave no gaps, or no relief, in which stripes could show</source>
    <translation>les données ne laissent ni lacune ni relief où des stries pourraient se voir</translation></message>
  <message><source>no smoothing hides the data's footprint, and more would gain little</source>
    <translation>aucun lissage ne cache l’empreinte des données, et en ajouter apporterait peu</translation></message>
  <message><source>the tracks no longer show, though the bump statistic is above its target</source>
    <translation>les profils ne se voient plus, bien que la statistique des bosses dépasse sa cible</translation></message>
  <message><source>the least at which both the footprint and the bump statistic are met</source>
    <translation>le plus faible qui satisfasse à la fois l’empreinte et la statistique des bosses</translation></message>
  <message><source>The adjustment cannot be solved: the sigmas differ too widely. Check them, and their units.</source>
    <translation>La compensation ne peut pas être résolue : les sigmas sont trop disparates. Vérifiez-les, ainsi que leurs unités.</translation></message>
  <message><source>halved from the data's length for as long as the variance factor gained</source>
    <translation>divisée par deux depuis la longueur des données, tant que le facteur de variance s’améliorait</translation></message>
  <message><source>the best by the variance factor, and lower in patches that need less</source>
    <translation>le meilleur selon le facteur de variance, et plus bas dans les blocs qui en demandent moins</translation></message>
  <message><source>so few data fix only a plane</source>
    <translation>si peu de données ne fixent qu’un plan</translation></message>
  <message><source>No observation is spare, so the standard error is only a guess. Add data, or give sigmas.</source>
    <translation>Aucune observation n’est redondante, l’erreur type n’est donc qu’une supposition. Ajoutez des données, ou donnez des sigmas.</translation></message>
  <message><source>{patches:,} patches, merged from {cells:,}. Variance factor {factor:.4g}, with {freedom:,} degrees of freedom.</source>
    <translation>{patches:,} blocs, issus de la fusion de {cells:,}. Facteur de variance {factor:.4g}, avec {freedom:,} degrés de liberté.</translation></message>
  <message><source>There are differences but no point value, so the level of the surface is unknown. Add at least one point with a value, such as a tide gauge or a GNSS station.</source>
    <translation>Il y a des différences mais aucune valeur ponctuelle, le niveau de la surface est donc inconnu. Ajoutez au moins un point avec une valeur, comme un marégraphe ou une station GNSS.</translation></message>
  <message><source>The patch size must be greater than zero. Leave it empty to have one chosen.</source>
    <translation>La taille des blocs doit être supérieure à zéro. Laissez vide pour qu’elle soit choisie.</translation></message>
  <message><source>SPAA cannot keep faults or creases. Leave them out, or fit a spline.</source>
    <translation>SPAA ne peut pas conserver de failles ni de ruptures de pente. Retirez-les, ou ajustez une spline.</translation></message>
  <message><source>{count} differences have no sigma, and were given the usual weight.</source>
    <translation>{count} différences n’ont pas de sigma, et ont reçu le poids habituel.</translation></message>
  <message><source>Only one of the values and the differences has sigmas, so the other was given their median. Choose a sigma field for both, to weigh them truly.</source>
    <translation>Des valeurs et des différences, un seul groupe a des sigmas ; l’autre a donc reçu leur médiane. Choisissez un champ sigma pour les deux, afin de bien les pondérer.</translation></message>
  <message><source>All the data lie on one line or at one point, so the slope across it is unknown. Add data away from that line.</source>
    <translation>Toutes les données sont sur une ligne ou en un point, la pente transversale est donc inconnue. Ajoutez des données à l’écart de cette ligne.</translation></message>
  <message><source>The data lie nearly on one line. Away from it the surface is only a guess.</source>
    <translation>Les données sont presque alignées. Loin de cette ligne, la surface n’est qu’une supposition.</translation></message>
  <message><source>That would take {count:,.0f} patches, which is too many to adjust at once. Give a larger patch size (in the units of the output's CRS) or a lower degree, or leave both empty.</source>
    <translation>Il faudrait {count:,.0f} blocs, ce qui est trop pour une seule compensation. Donnez une taille de bloc plus grande (dans les unités du SCR de la sortie) ou un degré plus bas, ou laissez les deux vides.</translation></message>
  <message><source>Argyris triangles follow both faults and data</source>
    <translation>les triangles d’Argyris suivent à la fois les failles et les données</translation></message>
  <message><source>from the number of data</source>
    <translation>d’après le nombre de données</translation></message>
  <message><source>chosen by cross-validation, holding out {what}</source>
    <translation>choisi par validation croisée, en écartant {what}</translation></message>
  <message><source>Rectangles cannot follow faults, creases or a mesh. Choose Argyris triangles.</source>
    <translation>Les rectangles ne peuvent suivre ni failles, ni ruptures de pente, ni maillage. Choisissez les triangles d’Argyris.</translation></message>
  <message><source>With rectangles, a boundary or fault polygons only mask the surface. To break it, choose Argyris triangles.</source>
    <translation>Avec des rectangles, une limite ou des polygones de faille ne font que masquer la surface. Pour la rompre, choisissez les triangles d’Argyris.</translation></message>
  <message><source>Depth</source>
    <translation>Profondeur</translation></message>
  <message><source>Area</source>
    <translation>Superficie</translation></message>
  <message><source>Volume</source>
    <translation>Volume</translation></message>
  <message><source>The area that is deeper than each depth.</source>
    <translation>La superficie plus profonde que chaque profondeur.</translation></message>
  <message><source>The water that lies below each depth.</source>
    <translation>L’eau située sous chaque profondeur.</translation></message>
  <message><source>Level</source>
    <translation>Niveau</translation></message>
  <message><source>Heights of the bed, with contours of depth</source>
    <translation>Altitudes du fond, avec les isobathes</translation></message>
  <message><source>Contour interval chosen from the relief: {interval:g}</source>
    <translation>Équidistance choisie d’après le relief : {interval:g}</translation></message>
  <message><source>A contour interval of {interval:g} is too small for this relief. Use {least:g} or more.</source>
    <translation>Une équidistance de {interval:g} est trop petite pour ce relief. Prenez {least:g} ou plus.</translation></message>
  <message><source>The report needs Matplotlib. Install it, or leave the report out.</source>
    <translation>Le rapport demande Matplotlib. Installez-le, ou renoncez au rapport.</translation></message>
  <message><source>en</source>
    <translation>fr</translation></message>
  <message><source>How far to trust it</source>
    <translation>Jusqu’où s’y fier</translation></message>
  <message><source>What was skipped, and warnings</source>
    <translation>Éléments ignorés et avertissements</translation></message>
  <message><source>Nothing.</source>
    <translation>Rien.</translation></message>
  <message><source>Inputs and figures</source>
    <translation>Entrées et chiffres</translation></message>
  <message><source>Settings</source>
    <translation>Réglages</translation></message>
  <message><source>Setting</source>
    <translation>Réglage</translation></message>
  <message><source>Why</source>
    <translation>Pourquoi</translation></message>
  <message><source>Methods tried</source>
    <translation>Méthodes essayées</translation></message>
  <message><source>TerraFit surface report</source>
    <translation>Rapport de surface TerraFit</translation></message>
  <message><source>What went in</source>
    <translation>Ce qui est entré</translation></message>
  <message><source>What was done</source>
    <translation>Ce qui a été fait</translation></message>
  <message><source>Warnings below: {count}.</source>
    <translation>Avertissements plus bas : {count}.</translation></message>
  <message><source>Height</source>
    <translation>Altitude</translation></message>
  <message><source>Amount</source>
    <translation>Quantité</translation></message>
  <message><source>Rate or anomaly</source>
    <translation>Vitesse ou anomalie</translation></message>
  <message><source>The scale is logarithmic.</source>
    <translation>L’échelle est logarithmique.</translation></message>
  <message><source>Contours every {interval}.</source>
    <translation>Courbes tous les {interval}.</translation></message>
  <message><source>Dots are the data.</source>
    <translation>Les points sont les données.</translation></message>
  <message><source>Red lines are faults.</source>
    <translation>Les lignes rouges sont des failles.</translation></message>
  <message><source>The truth should lie within twice this of the map in 19 places of 20. Dots are the data.</source>
    <translation>La vérité devrait être à moins du double de cette valeur de la carte en 19 lieux sur 20. Les points sont les données.</translation></message>
  <message><source>Some data were hidden, and predicted from the rest. The closer to the line, the better.</source>
    <translation>Certaines données ont été cachées, et prédites à partir des autres. Plus c’est près de la ligne, mieux c’est.</translation></message>
  <message><source>Measured</source>
    <translation>Mesuré</translation></message>
  <message><source>Predicted</source>
    <translation>Prédit</translation></message>
  <message><source>Measured less mapped</source>
    <translation>Mesuré moins cartographié</translation></message>
  <message><source>Red data are greater than the map, and blue ones less.</source>
    <translation>Les données rouges dépassent la carte, les bleues sont en dessous.</translation></message>
  <message><source>The count of residuals by size. The end bars hold all that lie beyond.</source>
    <translation>Le nombre de résidus selon leur taille. Les barres extrêmes regroupent tous ceux qui sont au-delà.</translation></message>
  <message><source>Count</source>
    <translation>Nombre</translation></message>
  <message><source>{columns:,} × {rows:,} cells of {size:g}</source>
    <translation>{columns:,} × {rows:,} cellules de {size:g}</translation></message>
  <message><source>Grid</source>
    <translation>Grille</translation></message>
  <message><source>as given</source>
    <translation>tel que donné</translation></message>
  <message><source>its share of the blend</source>
    <translation>sa part du mélange</translation></message>
  <message><source>Rank</source>
    <translation>Rang</translation></message>
  <message><source>minimum curvature (ODETLAP)</source>
    <translation>courbure minimale (ODETLAP)</translation></message>
  <message><source>a smoothing spline</source>
    <translation>une spline de lissage</translation></message>
  <message><source>a least-squares adjustment (SPAA)</source>
    <translation>une compensation par moindres carrés (SPAA)</translation></message>
  <message><source>surface modelling (HASM)</source>
    <translation>modélisation de surface (HASM)</translation></message>
  <message><source>levelling of the tracks</source>
    <translation>nivellement des profils</translation></message>
  <message><source>kriging</source>
    <translation>krigeage</translation></message>
  <message><source>adaptive smoothing</source>
    <translation>lissage adaptatif</translation></message>
  <message><source>{count:,} contour lines from “{source}”, with values from {low} to {high}.</source>
    <translation>{count:,} courbes de niveau de « {source} », de valeurs {low} à {high}.</translation></message>
  <message><source>{count:,} measurements from “{source}”, with values from {low} to {high}.</source>
    <translation>{count:,} mesures de « {source} », de valeurs {low} à {high}.</translation></message>
  <message><source>the data</source>
    <translation>les données</translation></message>
  <message><source>a blend of {first} and {second}</source>
    <translation>un mélange de {first} et de {second}</translation></message>
  <message><source>The gaps between them were filled, in cells of {cell}, by {method}: of {count} ways that were tried, this one best predicted data that it had not seen.</source>
    <translation>Les lacunes entre elles ont été comblées, en cellules de {cell}, par {method} : des {count} façons essayées, c’est celle qui a le mieux prédit des données qu’elle n’avait pas vues.</translation></message>
  <message><source>The gaps between them were filled, in cells of {cell}, by {method}.</source>
    <translation>Les lacunes entre elles ont été comblées, en cellules de {cell}, par {method}.</translation></message>
  <message><source>A small network, trained on real ground elsewhere, helped to shape it.</source>
    <translation>Un petit réseau, entraîné sur du terrain réel ailleurs, a aidé à lui donner forme.</translation></message>
  <message><source>The data are too few to test the map against, so its error is not known.</source>
    <translation>Les données sont trop peu nombreuses pour tester la carte : son erreur est donc inconnue.</translation></message>
  <message><source>(in the unit of the data)</source>
    <translation>(dans l’unité des données)</translation></message>
  <message><source>Near the data, expect the map to be off by about {mean}.</source>
    <translation>Près des données, attendez-vous à un écart de la carte d’environ {mean}.</translation></message>
  <message><source>Near the data, expect the map to be off by about {mean}; on the least certain tenth of it, the error may reach {most} or more.</source>
    <translation>Près des données, attendez-vous à un écart de la carte d’environ {mean} ; sur son dixième le moins sûr, l’erreur peut atteindre {most} ou plus.</translation></message>
  <message><source>Finding faults needs the Python package scikit-image, which is not installed. Run TerraFit's set-up (terrafit:setup) with INSTALL ticked, then try again.</source>
    <translation>La recherche des failles demande le paquet Python scikit-image, qui n’est pas installé. Lancez l’outil d’installation de TerraFit (terrafit:setup) en cochant INSTALL, puis réessayez.</translation></message>
  <message><source>Finding faults in these data needs about {needed:,.1f} GB of memory, and {free:,.1f} GB can be used. Clip or thin the data first.</source>
    <translation>La recherche des failles dans ces données demande environ {needed:,.1f} Go de mémoire, et {free:,.1f} Go sont utilisables. Découpez ou allégez d’abord les données.</translation></message>
  <message><source>No faults were found: that takes at least {count} data, not all in one line and not all of one value.</source>
    <translation>Aucune faille n’a été trouvée : il faut au moins {count} données, ni toutes alignées ni toutes de même valeur.</translation></message>
  <message><source>Faults found: {count}, in data about {spacing:.3g} apart.</source>
    <translation>Failles trouvées : {count}, dans des données espacées d’environ {spacing:.3g}.</translation></message>
  <message><source>No faults were found. To look for fainter ones, raise the sensitivity.</source>
    <translation>Aucune faille n’a été trouvée. Pour en chercher de plus faibles, augmentez la sensibilité.</translation></message>
  <message><source>In ground of the usual roughness, a long fault needed a throw of about {throw:.2g} to be found.</source>
    <translation>Dans un terrain de rugosité habituelle, il fallait à une longue faille un rejet d’environ {throw:.2g} pour être trouvée.</translation></message>
  <message><source>No point has a track label. Choose the field that names each point's track or cruise.</source>
    <translation>Aucun point n’a de nom de profil. Choisissez le champ qui nomme le profil ou la campagne de chaque point.</translation></message>
  <message><source>The points have no tracks. Choose the field that names each point's track or cruise.</source>
    <translation>Les points n’ont pas de profils. Choisissez le champ qui nomme le profil ou la campagne de chaque point.</translation></message>
  <message><source>{count} points have no track label, and keep their values.</source>
    <translation>{count} points n’ont pas de nom de profil, et gardent leurs valeurs.</translation></message>
  <message><source>No two tracks cross, so nothing was levelled. Check that the track field names whole tracks, and that each track's points are in the order in which they were measured.</source>
    <translation>Aucun profil n’en croise un autre, rien n’a donc été nivelé. Vérifiez que le champ du profil nomme des profils entiers, et que les points de chacun sont dans l’ordre de mesure.</translation></message>
  <message><source>{crossed} of {count} tracks cross, at {crossovers} places. The RMS difference there is {before:.4g} before levelling and {after:.4g} after.</source>
    <translation>{crossed} profils sur {count} se croisent, en {crossovers} endroits. L’écart RMS y est de {before:.4g} avant nivellement et de {after:.4g} après.</translation></message>
  <message><source>The tracks form {count} groups that do not cross each other, and each keeps its own level. A tie line across them would join them.</source>
    <translation>Les profils forment {count} groupes qui ne se croisent pas, et chacun garde son propre niveau. Un profil traversier les relierait.</translation></message>
  <message><source>Suspect tracks, with an outlying offset or spread: {names}. Check their units and datum.</source>
    <translation>Profils suspects, au décalage ou à la dispersion aberrants : {names}. Vérifiez leurs unités et leur référence verticale.</translation></message>
  <message><source>The data are too few for a regression: each covariate needs {count}. Add data, or drop a covariate.</source>
    <translation>Les données sont trop peu nombreuses pour une régression : il en faut {count} par covariable. Ajoutez des données, ou retirez une covariable.</translation></message>
  <message><source>The covariate “{name}” is constant at the data, so it explains nothing. Leave it out.</source>
    <translation>La covariable « {name} » est constante aux données, et n’explique donc rien. Retirez-la.</translation></message>
  <message><source>the regression coefficient of “{name}”</source>
    <translation>le coefficient de régression de « {name} »</translation></message>
  <message><source>The raster “{name}” misses the area: it has no values there. Check its extent and its CRS.</source>
    <translation>Le raster « {name} » est hors de la zone : il n’y a aucune valeur. Vérifiez son emprise et son SCR.</translation></message>
  <message><source>The raster “{name}” covers only {share:.0%} of the area. Elsewhere it was filled in smoothly.</source>
    <translation>Le raster « {name} » ne couvre que {share:.0%} de la zone. Ailleurs, il a été prolongé en douceur.</translation></message>
  <message><source>In {count} blocks the data are fewer than three points, or lie in one line, and fix no slope across it. The surface is kept level that way: add data off the line to tilt it.</source>
    <translation>Dans {count} blocs, les données comptent moins de trois points, ou sont alignées, et ne fixent aucune pente transversale. La surface y est gardée horizontale dans ce sens : ajoutez des données hors de la ligne pour l’incliner.</translation></message>
  <message><source>fewer than {count} places have data, too few to compare methods</source>
    <translation>moins de {count} lieux ont des données, trop peu pour comparer les méthodes</translation></message>
  <message><source>the lowest mean error on {count:,} held-out samples, holding out {what}</source>
    <translation>la plus faible erreur moyenne sur {count:,} échantillons mis de côté, en écartant {what}</translation></message>
  <message><source>Chosen: {method}, for {reason}.</source>
    <translation>Choix : {method}. Motif : {reason}.</translation></message>
  <message><source>The values are never negative and crowd towards zero, so they are treated as amounts: the surface is not negative either. If they are not, state VALUE_KIND.</source>
    <translation>Les valeurs ne sont jamais négatives et se massent vers zéro : elles sont donc traitées comme des quantités, et la surface n’est pas négative non plus. Si ce n’en sont pas, précisez VALUE_KIND.</translation></message>
  <message><source>Rejected, since it swings {swing:.3g} times the data's range beyond them: {name}</source>
    <translation>Rejeté, car il oscille de {swing:.3g} fois l’étendue des données au-delà de celles-ci : {name}</translation></message>
  <message><source>{place}. Mean error {mean:.4g}, RMS {rms:.4g}: {name}</source>
    <translation>{place}. Erreur moyenne {mean:.4g}, RMS {rms:.4g} : {name}</translation></message>
  <message><source>the bed within its banks</source>
    <translation>le fond entre ses berges</translation></message>
  <message><source>The cells are too large for this water. Use a smaller cell size, or leave it empty.</source>
    <translation>Les cellules sont trop grandes pour ce plan d’eau. Prenez une taille de cellule plus petite, ou laissez-la vide.</translation></message>
  <message><source>Cell size chosen from the width of the water: {size:g}</source>
    <translation>Taille de cellule choisie d’après la largeur de l’eau : {size:g}</translation></message>
  <message><source>Soundings are heights or depths. Choose one of those as the kind of value.</source>
    <translation>Les sondes sont des altitudes ou des profondeurs. Choisissez l’une des deux comme nature des valeurs.</translation></message>
  <message><source>The soundings run from {low:g} to {high:g}, and most are not under a water level of {level:g}. For heights of the bed, correct WATER_LEVEL. For depths, say so in VALUE_KIND.</source>
    <translation>Les sondes vont de {low:g} à {high:g}, et la plupart ne sont pas sous un niveau d’eau de {level:g}. Pour des altitudes du fond, corrigez WATER_LEVEL. Pour des profondeurs, dites-le dans VALUE_KIND.</translation></message>
  <message><source>{count} soundings are above the water, and were taken to be at its level.</source>
    <translation>{count} sondes sont au-dessus de l’eau, et ont été ramenées à son niveau.</translation></message>
  <message><source>The soundings are taken to be heights of the bed, under water at {level:g}.</source>
    <translation>Les sondes sont prises pour des altitudes du fond, sous une eau à {level:g}.</translation></message>
  <message><source>The soundings are taken to be depths below the water.</source>
    <translation>Les sondes sont prises pour des profondeurs sous l’eau.</translation></message>
  <message><source>Even the shallowest sounding is {depth:g} deep. If not, check VALUE_KIND and WATER_LEVEL.</source>
    <translation>Même la sonde la moins profonde est à {depth:g}. Sinon, vérifiez VALUE_KIND et WATER_LEVEL.</translation></message>
  <message><source>The shore has no lines or polygons. Choose a layer that outlines the water.</source>
    <translation>Le rivage n’a ni lignes ni polygones. Choisissez une couche qui délimite l’eau.</translation></message>
  <message><source>No sounding lies within the shore. Check both layers and their CRS.</source>
    <translation>Aucune sonde n’est à l’intérieur du rivage. Vérifiez les deux couches et leur SCR.</translation></message>
  <message><source>{count} bodies of water have no soundings, and were left out: around {places}.</source>
    <translation>{count} plans d’eau n’ont pas de sondes, et ont été écartés : autour de {places}.</translation></message>
  <message><source>The water is taken to flow on through {count} open ends: at {places}.</source>
    <translation>L’eau est supposée continuer par {count} extrémités ouvertes : en {places}.</translation></message>
  <message><source>The shore has a gap that is too wide to close: {gaps}. Draw the missing part, or give the water as a polygon.</source>
    <translation>Le rivage a une lacune trop large pour être fermée : {gaps}. Dessinez la partie manquante, ou donnez l’eau sous forme de polygone.</translation></message>
  <message><source>{count} wide gaps in the shore were closed by straight lines. Check them: at {places}.</source>
    <translation>{count} larges lacunes du rivage ont été fermées par des lignes droites. Vérifiez-les : en {places}.</translation></message>
  <message><source>{count} small gaps in the shore were closed.</source>
    <translation>{count} petites lacunes du rivage ont été fermées.</translation></message>
  <message><source>Data on the face of a fault, which were left out of the fit: {count}.</source>
    <translation>Données sur le plan d’une faille, écartées de l’ajustement : {count}.</translation></message>
  <message><source>Faults left out, since held-out data were predicted better without them: {count}.</source>
    <translation>Failles écartées, car les données mises de côté étaient mieux prédites sans elles : {count}.</translation></message>
  <message><source>The bands differ in their NoData value, and no one value is free in all. Fill them one by one.</source>
    <translation>Les bandes diffèrent par leur valeur NoData, et aucune valeur n’est libre dans toutes. Comblez-les une par une.</translation></message>
  <message><source>The bands differ in their NoData value. The output's is {value:g}.</source>
    <translation>Les bandes diffèrent par leur valeur NoData. Celle de la sortie est {value:g}.</translation></message>
  <message><source>The raster must be a 2-D array of real numbers. Give one band at a time.</source>
    <translation>Le raster doit être un tableau 2D de nombres réels. Donnez une bande à la fois.</translation></message>
  <message><source>The raster is all NoData, so there is nothing to fill from. Check its band and its NoData value.</source>
    <translation>Le raster est entièrement en NoData, il n’y a donc rien pour le combler. Vérifiez sa bande et sa valeur NoData.</translation></message>
  <message><source>LEARNED was not used: it does not go with a DRIVER or a level fill.</source>
    <translation>LEARNED n’a pas été utilisé : il ne va ni avec un DRIVER ni avec un comblement à plat.</translation></message>
  <message><source>A level fill uses neither DRIVER nor FAULTS. To use them, choose another METHOD.</source>
    <translation>Un comblement à plat n’utilise ni DRIVER ni FAULTS. Pour les utiliser, choisissez un autre METHOD.</translation></message>
  <message><source>Each void is level with the low part of its rim: the largest at {level:g}.</source>
    <translation>Chaque vide est au niveau de la partie basse de son bord : le plus grand à {level:g}.</translation></message>
  <message><source>The raster has no voids, and is copied unchanged.</source>
    <translation>Le raster n’a pas de vides, et est copié tel quel.</translation></message>
  <message><source>All {count:,} voids are too large or lie at the edge, so none was filled. Raise MAX_VOID_CELLS, or turn FILL_EDGES on.</source>
    <translation>Les {count:,} vides sont tous trop grands ou au bord, aucun n’a donc été comblé. Augmentez MAX_VOID_CELLS, ou activez FILL_EDGES.</translation></message>
  <message><source>Filling {chosen:,} of {count:,} voids: {cells:,} cells.</source>
    <translation>Comblement de {chosen:,} vides sur {count:,} : {cells:,} cellules.</translation></message>
  <message><source>The driver misses the voids: it has no value in any of them. Check its area and CRS, or leave it out.</source>
    <translation>Le second raster manque les vides : il n’a de valeur dans aucun. Vérifiez sa zone et son SCR, ou retirez-le.</translation></message>
  <message><source>The driver covers only part of the voids. The rest is filled from their rims alone.</source>
    <translation>Le second raster ne couvre qu’une partie des vides. Le reste est comblé à partir de leurs seuls bords.</translation></message>
  <message><source>the best on copies of the voids punched into valid ground, where the mean error was {error:.3g}</source>
    <translation>le meilleur sur des copies des vides percées en terrain valide, où l’erreur moyenne était de {error:.3g}</translation></message>
  <message><source>a usual value, since there is no room for trials</source>
    <translation>une valeur habituelle, faute de place pour des essais</translation></message>
  <message><source>{count} void cells stay NoData: they lie inside fault polygons, or faults cut them off from every valid cell. To fill them, shorten or remove those faults.</source>
    <translation>{count} cellules vides restent en NoData : elles sont dans des polygones de faille, ou des failles les isolent de toute cellule valide. Pour les combler, raccourcissez ou retirez ces failles.</translation></message>
  <message><source>The raster's data type holds no value between Z_MIN and Z_MAX. Widen them, or convert it to Float32.</source>
    <translation>Le type de données du raster ne contient aucune valeur entre Z_MIN et Z_MAX. Élargissez-les, ou convertissez-le en Float32.</translation></message>
  <message><source>The fill is corrected by a network trained on real ground, with the values taken as heights.</source>
    <translation>Le comblement est corrigé par un réseau entraîné sur du terrain réel, les valeurs étant prises pour des altitudes.</translation></message>
  <message><source>The largest voids are too large for LEARNED, and keep their plain fill.</source>
    <translation>Les plus grands vides sont trop grands pour LEARNED, et gardent leur comblement simple.</translation></message>
  <message><source>SCHEDULER needs the Python package “distributed”. Install it into QGIS's Python, in the cluster's version, or leave SCHEDULER empty.</source>
    <translation>SCHEDULER demande le paquet Python « distributed ». Installez-le dans le Python de QGIS, dans la version de la grappe, ou laissez SCHEDULER vide.</translation></message>
  <message><source>Using {count} workers at {address}.</source>
    <translation>Utilisation de {count} workers à {address}.</translation></message>
  <message><source>Several workers died on the same tile, most likely for lack of memory. Set MEMORY_LIMIT to what one thread of a worker can use.</source>
    <translation>Plusieurs workers se sont arrêtés sur la même tuile, sans doute par manque de mémoire. Réglez MEMORY_LIMIT sur ce que peut utiliser un fil d’un worker.</translation></message>
  <message><source>The Dask cluster at {address} could not be used: {reason}. Check the address, that the scheduler is running, and that it has the same Python and Dask as QGIS; or leave SCHEDULER empty.</source>
    <translation>La grappe Dask à {address} n’a pas pu être utilisée : {reason}. Vérifiez l’adresse, que l’ordonnanceur est en marche, et qu’il a les mêmes Python et Dask que QGIS ; ou laissez SCHEDULER vide.</translation></message>
  <message><source>The Dask scheduler at {address} has no workers that answer. Start some with “dask worker”, with the same Python and Dask as QGIS, and run again.</source>
    <translation>L’ordonnanceur Dask à {address} n’a aucun worker qui réponde. Lancez-en avec « dask worker », avec les mêmes Python et Dask que QGIS, puis relancez.</translation></message>
  <message><source>A Dask worker has no TerraFit. Install the wheel of version {version} on every worker.</source>
    <translation>Un worker Dask n’a pas TerraFit. Installez le wheel de la version {version} sur chaque worker.</translation></message>
  <message><source>A Dask worker has TerraFit {found}. Install the wheel of version {version} on every worker.</source>
    <translation>Un worker Dask a TerraFit {found}. Installez le wheel de la version {version} sur chaque worker.</translation></message>
  <message><source>Even in tiles this grid needs {needed:,.0f} MB of memory, and {limit:,.0f} MB may be used. Raise MEMORY_LIMIT, or use a larger cell size.</source>
    <translation>Même par tuiles, cette grille demande {needed:,.0f} Mo de mémoire, et {limit:,.0f} Mo sont permis. Augmentez MEMORY_LIMIT, ou prenez des cellules plus grandes.</translation></message>
  <message><source>Solving {count:,} tiles again, to match their neighbours.</source>
    <translation>Nouvelle résolution de {count:,} tuiles, pour les accorder à leurs voisines.</translation></message>
  <message><source>In wide gaps the tiles may differ from a single solve by about {error:.3g}. Raise MEMORY_LIMIT, or add tension.</source>
    <translation>Dans les grandes lacunes, les tuiles peuvent différer d’une résolution unique d’environ {error:.3g}. Augmentez MEMORY_LIMIT, ou ajoutez de la tension.</translation></message>
  <message><source>The finished tiles are kept in {folder}. Run again with the same settings to resume.</source>
    <translation>Les tuiles terminées sont conservées dans {folder}. Relancez avec les mêmes réglages pour reprendre.</translation></message>
  <message><source>Working in {count:,} tiles of up to {side:,} cells a side.</source>
    <translation>Calcul en {count:,} tuiles d’au plus {side:,} cellules de côté.</translation></message>
  <message><source>Resuming from {count:,} finished tiles.</source>
    <translation>Reprise à partir de {count:,} tuiles terminées.</translation></message>
  <message><source>whole lines or stretches of track</source>
    <translation>des lignes entières ou des tronçons de profil</translation></message>
  <message><source>single points</source>
    <translation>des points isolés</translation></message>
  <message><source>whole lines, recognised from the points' layout</source>
    <translation>des lignes entières, reconnues à la disposition des points</translation></message>
  <message><source>blocks as wide as the gaps in the data</source>
    <translation>des blocs aussi larges que les lacunes des données</translation></message>
  <message><source>Near the data, expect the map to be off by {error:.3g} on average.</source>
    <translation>Près des données, attendez-vous à un écart moyen de la carte de {error:.3g}.</translation></message>
</context>
</TS>
