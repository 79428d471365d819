<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
  <!-- Model-translated: no native speaker has reviewed it. -->
  <context>
    <name>elsd</name>
    <message>
      <location filename="../algorithms/base.py" />
      <source>Detection</source>
      <translation>Detección</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>Frames</source>
      <translation>Fotogramas</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>Tracks and traffic</source>
      <translation>Trayectorias y tráfico</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>Evaluation</source>
      <translation>Evaluación</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>satellite,video,vehicle,car,moving,motion,traffic</source>
      <translation>satélite,vídeo,video,vehículo,coche,auto,móvil,movimiento,tráfico</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>The computer ran out of memory. Lower the memory budget, or use a smaller extent.</source>
      <translation>El equipo se quedó sin memoria. Reduzca el límite de memoria o use una extensión menor.</translation>
    </message>
    <message>
      <location filename="../algorithms/buildstack.py" />
      <source>Build a frame stack</source>
      <translation>Construir una pila de fotogramas</translation>
    </message>
    <message>
      <location filename="../algorithms/buildstack.py" />
      <source>Turns a video, a zip or a folder of frames into one stabilised, georeferenced GeoTIFF with a band a frame.

It keeps each frame's name, time and transform, so detecting on it gives what detecting on the source gives.</source>
      <translation>Convierte un vídeo, un zip o una carpeta de fotogramas en un único GeoTIFF estabilizado y georreferenciado, con una banda por fotograma.

Conserva el nombre, el tiempo y la transformación de cada fotograma, así que detectar en él da el mismo resultado que detectar en el origen.</translation>
    </message>
    <message>
      <location filename="../algorithms/buildstack.py" />
      <source>Video</source>
      <translation>Vídeo</translation>
    </message>
    <message>
      <location filename="../algorithms/buildstack.py" />
      <source>The stabilised frames, a band each, which play under the detections.</source>
      <translation>Los fotogramas estabilizados, uno por banda, que se reproducen bajo las detecciones.</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Compare methods and parameters</source>
      <translation>Comparar métodos y parámetros</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Runs each method on labelled frames, with every combination of the values you list. As in the paper, each run's threshold is chosen on the first frames and scored on the rest.

The frames are held in memory, and some methods are slow: start with a small extent.</source>
      <translation>Ejecuta cada método sobre fotogramas etiquetados, con todas las combinaciones de los valores que indique. Como en el artículo, el umbral de cada ejecución se elige con los primeros fotogramas y se evalúa con el resto.

Los fotogramas se mantienen en memoria y algunos métodos son lentos: empiece con una extensión pequeña.</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Methods</source>
      <translation>Métodos</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Unset, all five are compared, or E-LSD alone if values are listed.</source>
      <translation>Si no se indica, se comparan los cinco, o solo E-LSD si hay listas de valores.</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Values of λ1</source>
      <translation>Valores de λ1</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Values of λ2</source>
      <translation>Valores de λ2</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Batch lengths (frames)</source>
      <translation>Longitudes de lote (fotogramas)</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>A list to sweep, such as {example}</source>
      <translation>Una lista de valores para probar, como {example}</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Find vehicles by</source>
      <translation>Buscar vehículos mediante</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>The full detector judges each pixel by its own noise, and keeps what travels.</source>
      <translation>El detector completo juzga cada píxel según su propio ruido y conserva lo que se desplaza.</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Frames for choosing thresholds</source>
      <translation>Fotogramas para elegir los umbrales</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Unset, two sevenths, as in the paper. With 0, thresholds are automatic.</source>
      <translation>Si no se indica, dos séptimos, como en el artículo. Con 0, los umbrales son automáticos.</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Smallest area (pixels)</source>
      <translation>Área mínima (píxeles)</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Smaller objects are dropped. Unset, it is automatic.</source>
      <translation>Los objetos más pequeños se descartan. Si no se indica, es automática.</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Largest area (pixels)</source>
      <translation>Área máxima (píxeles)</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Larger objects are dropped. Unset, it is automatic. Raise it for ships or trains.</source>
      <translation>Los objetos más grandes se descartan. Si no se indica, es automática. Auméntela para barcos o trenes.</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Comparison</source>
      <translation>Comparación</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>A table with a row for each run: its scores, rank, iterations and time.</source>
      <translation>Una tabla con una fila por ejecución: sus métricas, rango, iteraciones y tiempo.</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Source</source>
      <translation>Origen</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>One threshold on |S|, as in the paper</source>
      <translation>Un solo umbral sobre |S|, como en el artículo</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>The full detector</source>
      <translation>El detector completo</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>{name} must be numbers separated by spaces, not “{text}”.</source>
      <translation>{name} debe contener números separados por espacios, no «{text}».</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Decompose frames</source>
      <translation>Descomponer fotogramas</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Splits the stabilised frames into a background, a foreground and a residual that add up to them. Each has a band a frame, in the input's units.

Extract then finds the vehicles in them, as often as you like, without solving again.</source>
      <translation>Separa los fotogramas estabilizados en un fondo, un primer plano y un residuo cuya suma los reconstruye. Cada uno tiene una banda por fotograma, en las unidades de la entrada.

Después, «Extraer» busca en ellos los vehículos, tantas veces como quiera, sin volver a resolver.</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Background</source>
      <translation>Fondo</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>The scene without its moving vehicles.</source>
      <translation>La escena sin sus vehículos en movimiento.</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Foreground</source>
      <translation>Primer plano</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>What moves: zero nearly everywhere else.</source>
      <translation>Lo que se mueve: cero en casi todo lo demás.</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Residual</source>
      <translation>Residuo</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>What is left: noise, and small misalignments.</source>
      <translation>Lo que queda: ruido y pequeños errores de alineación.</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Rank of the background</source>
      <translation>Rango del fondo</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Iterations</source>
      <translation>Iteraciones</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Objective</source>
      <translation>Función objetivo</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Detect moving vehicles</source>
      <translation>Detectar vehículos en movimiento</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Finds the moving vehicles in a satellite video. Choose a file, a folder of frames or raster layers, and run: the defaults adapt to the video.

The frames are stabilised and split into a background and what moves over it. What travels is linked into tracks, with speeds where the frames have a place and a time.</source>
      <translation>Encuentra los vehículos en movimiento en un vídeo satelital. Elija un archivo, una carpeta de fotogramas o capas ráster, y ejecute: los valores predeterminados se adaptan al vídeo.

Los fotogramas se estabilizan y se separan en un fondo y lo que se mueve sobre él. Lo que se desplaza se enlaza en trayectorias, con velocidades si los fotogramas tienen ubicación y tiempo.</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>A background band for each frame</source>
      <translation>Una banda de fondo por fotograma</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Otherwise the background is one band, the mean over the clip.</source>
      <translation>De lo contrario, el fondo es una sola banda: la media de la secuencia.</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Stabilised frames</source>
      <translation>Fotogramas estabilizados</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>The exact grey values, a band a frame, to analyse. Far larger than the video.</source>
      <translation>Los valores de gris exactos, una banda por fotograma, para analizar. Mucho mayor que el vídeo.</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Report</source>
      <translation>Informe</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>HTML files (*.html)</source>
      <translation>Archivos HTML (*.html)</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>The tracks on the background, counts, speeds, warnings, and the solver's plots.</source>
      <translation>Las trayectorias sobre el fondo, conteos, velocidades, avisos y los gráficos del solucionador.</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>The stabilised frames, compressed and in colour, to play under the detections.</source>
      <translation>Los fotogramas estabilizados, comprimidos y en color, para reproducirlos bajo las detecciones.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Evaluate detections</source>
      <translation>Evaluar detecciones</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Matches detections to labels, one to one in each frame, and gives recall, precision and F1. Where both have ids it also gives MOTA and IDF1. The layer of matches shows each hit, miss and false alarm on the map.</source>
      <translation>Empareja detecciones y etiquetas, una a una en cada fotograma, y da la exhaustividad, la precisión y F1. Si ambas tienen identificadores, da también MOTA e IDF1. La capa de emparejamientos muestra en el mapa cada acierto, omisión y falsa alarma.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Detections</source>
      <translation>Detecciones</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Any layer with a frame field.</source>
      <translation>Cualquier capa con un campo frame.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Detections as a file</source>
      <translation>Detecciones como archivo</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Instead of a layer: another detector's results, or a second set of labels.</source>
      <translation>En lugar de una capa: los resultados de otro detector o un segundo conjunto de etiquetas.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>First frame</source>
      <translation>Primer fotograma</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Last frame</source>
      <translation>Último fotograma</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Scores part of the video. Frames count from 1, and both ends are included.</source>
      <translation>Evalúa una parte del vídeo. Los fotogramas se cuentan desde 1 y se incluyen ambos extremos.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Matches</source>
      <translation>Emparejamientos</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>A box for each hit, miss and false alarm.</source>
      <translation>Un recuadro por cada acierto, omisión y falsa alarma.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Scores by frame</source>
      <translation>Métricas por fotograma</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>A table with a row for each frame.</source>
      <translation>Una tabla con una fila por fotograma.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Number of the detections' first pixel</source>
      <translation>Número del primer píxel de las detecciones</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>0 or 1, for detections in a file. Unset, it follows the labels' setting.</source>
      <translation>0 o 1, para detecciones en un archivo. Si no se indica, sigue el ajuste de las etiquetas.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Frame width</source>
      <translation>Ancho del fotograma</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Frame height</source>
      <translation>Alto del fotograma</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>In pixels. Files that declare another image size are scaled to it.</source>
      <translation>En píxeles. Los archivos que declaran otro tamaño de imagen se escalan a este.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Recall</source>
      <translation>Exhaustividad</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Precision</source>
      <translation>Precisión</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Hits</source>
      <translation>Aciertos</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Misses</source>
      <translation>Omisiones</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>False alarms</source>
      <translation>Falsas alarmas</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Labels of zero size</source>
      <translation>Etiquetas de tamaño cero</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Give both the frames' width and their height, or neither.</source>
      <translation>Indique tanto el ancho como el alto de los fotogramas, o ninguno.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>The labels are for images of {own}. If the frames differ, give their width and height, and the labels will be scaled.</source>
      <translation>Las etiquetas son para imágenes de {own}. Si los fotogramas son distintos, indique su ancho y su alto y las etiquetas se escalarán.</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Compared in</source>
      <translation>Comparado en</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Map geometry</source>
      <translation>Geometría del mapa</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Frame pixels</source>
      <translation>Píxeles del fotograma</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Scored on frames</source>
      <translation>Fotogramas evaluados</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>The first pixel is {number} in the detections' file too. If it is not, set the number of the detections' first pixel.</source>
      <translation>El primer píxel es el {number} también en el archivo de detecciones. Si no es así, indique el número del primer píxel de las detecciones.</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>Export detections as MOT text</source>
      <translation>Exportar detecciones como texto MOT</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>Writes a line for each detection: frame, id, left, top, width, height and score, in each frame's own pixels. TrackEval and motmetrics read this format.</source>
      <translation>Escribe una línea por detección: fotograma, id, izquierda, arriba, anchura, altura y puntuación, en los píxeles propios de cada fotograma. TrackEval y motmetrics leen este formato.</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>A layer with the fields frame, x_px, y_px, width_px and height_px.</source>
      <translation>Una capa con los campos frame, x_px, y_px, width_px y height_px.</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>MOT counts from 1. Choose 0 if the labels you will score against do.</source>
      <translation>MOT cuenta desde 1. Elija 0 si las etiquetas con las que va a evaluar cuentan desde 0.</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>MOT text</source>
      <translation>Texto MOT</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>Comma-separated, with no header. Frames count from 1.</source>
      <translation>Separado por comas, sin encabezado. Los fotogramas se cuentan desde 1.</translation>
    </message>
    <message>
      <location filename="../algorithms/extract.py" />
      <source>Extract vehicles from a decomposition</source>
      <translation>Extraer vehículos de una descomposición</translation>
    </message>
    <message>
      <location filename="../algorithms/extract.py" />
      <source>Finds vehicles in what Decompose wrote, just as Detect would. Use it to try another sensitivity or threshold without solving again.</source>
      <translation>Busca vehículos en lo que escribió «Descomponer», igual que lo haría «Detectar». Úselo para probar otra sensibilidad u otro umbral sin volver a resolver.</translation>
    </message>
    <message>
      <location filename="../algorithms/extract.py" />
      <source>The foreground that Decompose wrote.</source>
      <translation>El primer plano que escribió «Descomponer».</translation>
    </message>
    <message>
      <location filename="../algorithms/extract.py" />
      <source>From the same run. Unset, it is looked for where that run wrote it.</source>
      <translation>De la misma ejecución. Si no se indica, se busca donde esa ejecución lo escribió.</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Count flows</source>
      <translation>Contar flujos</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Counts the vehicles from each gate or zone to each other: the turns at a junction, or origins and destinations. Draw a line across each arm, or a polygon over it.
It also lists every crossing, with its time, direction and speed, and the gap to the vehicle before. Only a trip that one track makes within the clip is counted.</source>
      <translation>Cuenta los vehículos de cada puerta o zona a cada otra: los giros en un cruce, u orígenes y destinos. Dibuje una línea a través de cada ramal, o un polígono sobre él.
También enumera cada cruce, con su hora, sentido y velocidad, y el intervalo con el vehículo anterior. Solo se cuenta el viaje que una trayectoria completa dentro del vídeo.</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Gates or zones</source>
      <translation>Puertas o zonas</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Lines or polygons, in any CRS. Where zones overlap, the smallest counts.</source>
      <translation>Líneas o polígonos, en cualquier SRC. Donde las zonas se solapan, cuenta la menor.</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>From a vehicle's first place to its last</source>
      <translation>Del primer lugar de un vehículo al último</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>From each place to the next</source>
      <translation>De cada lugar al siguiente</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Trips</source>
      <translation>Viajes</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>They differ only for a vehicle that passes three or more places.</source>
      <translation>Solo difieren para un vehículo que pasa por tres o más lugares.</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Flows</source>
      <translation>Flujos</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>A line for each origin and destination between which a vehicle drove.</source>
      <translation>Una línea por cada origen y destino entre los que circuló un vehículo.</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Crossings</source>
      <translation>Cruces</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>A point for each crossing of a gate, or of a zone's edge.</source>
      <translation>Un punto por cada cruce de una puerta o del borde de una zona.</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Number of trips</source>
      <translation>Número de viajes</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>No track meets any feature. Check that the two layers overlap.</source>
      <translation>Ninguna trayectoria toca ningún objeto. Compruebe que las dos capas se solapan.</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>No track passes two of the places. Draw them closer together, or more of them.</source>
      <translation>Ninguna trayectoria pasa por dos de los lugares. Dibújelos más cerca, o dibuje más.</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>The zones “{larger}” and “{smaller}” overlap. A vehicle in both is taken to be in “{smaller}”.</source>
      <translation>Las zonas «{larger}» y «{smaller}» se solapan. Un vehículo que está en ambas se asigna a «{smaller}».</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>In all, {count} pairs of zones overlap.</source>
      <translation>En total se solapan {count} pares de zonas.</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Georeference detections</source>
      <translation>Georreferenciar detecciones</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Puts finished detections on the map, with true speeds and headings, and without detecting again. Corrections made by hand are kept.

Take a snapshot, place a few points on it in the Georeferencer, and give the saved points here.</source>
      <translation>Sitúa en el mapa detecciones terminadas, con velocidades y rumbos reales, sin volver a detectar. Se conservan las correcciones manuales.

Tome una instantánea, marque en ella unos puntos en el Georreferenciador e indique aquí los puntos guardados.</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>One feature for each vehicle in each frame.</source>
      <translation>Un objeto por cada vehículo en cada fotograma.</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>The Video of the same run, to place it too. It is needed for a warped raster, and for detections that are on a map already.</source>
      <translation>El Vídeo de la misma ejecución, para situarlo también. Hace falta con un ráster remuestreado y con detecciones que ya están en un mapa.</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>The detections on the map, with speeds and headings measured there.</source>
      <translation>Las detecciones en el mapa, con las velocidades y los rumbos medidos en él.</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Tracks</source>
      <translation>Trayectorias</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>One line for each vehicle, with time in seconds in M.</source>
      <translation>Una línea por vehículo, con el tiempo en segundos en M.</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>A copy of the video on the map. It is written only if a video is given.</source>
      <translation>Una copia del vídeo en el mapa. Solo se escribe si se indica un vídeo.</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Give the georeferencing file.</source>
      <translation>Indique el archivo de georreferenciación.</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Reading the detections</source>
      <translation>Leyendo las detecciones</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>{layer} has no detections to place.</source>
      <translation>{layer} no tiene detecciones que situar.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/box_layer.py" />
      <source>It has no field named frame. Add one with each feature's frame number.</source>
      <translation>No tiene ningún campo llamado frame. Añada uno con el número de fotograma de cada objeto.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/box_layer.py" />
      <source>{count} features.</source>
      <translation>{count} objetos.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/box_layer.py" />
      <source>{layer}, feature {id}</source>
      <translation>{layer}, objeto {id}</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/detection_input.py" />
      <source>{layer} has no field “{name}”. Choose the field with the frame number.</source>
      <translation>{layer} no tiene el campo «{name}». Elija el campo con el número de fotograma.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/detection_input.py" />
      <source>{count} features with no frame number or geometry are left out.</source>
      <translation>Se excluyen {count} objetos sin número de fotograma o sin geometría.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/detection_input.py" />
      <source>{layer}: {value} is no frame number. Choose the field that holds them.</source>
      <translation>{layer}: {value} no es un número de fotograma. Elija el campo que los contiene.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>detections</source>
      <translation>detecciones</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>tracks</source>
      <translation>trayectorias</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>the hits, misses and false alarms of an evaluation</source>
      <translation>los aciertos, omisiones y falsas alarmas de una evaluación</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>the crossings of gates or zones</source>
      <translation>los cruces de puertas o zonas</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>points</source>
      <translation>puntos</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>lines with no time in M and no field track_id</source>
      <translation>líneas sin tiempo en M y sin campo track_id</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>polygons</source>
      <translation>polígonos</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>rows with no geometry</source>
      <translation>filas sin geometría</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>{layer} is not detections: it holds {kind}. It must hold points or polygons, one for each vehicle in each frame, such as the Detections of “Detect moving vehicles”.</source>
      <translation>{layer} no es una capa de detecciones: contiene {kind}. Debe contener puntos o polígonos, uno por vehículo en cada fotograma, como las Detecciones de «Detectar vehículos en movimiento».</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>{layer} is not detections or labels: it holds {kind}. Choose a layer with a feature for each vehicle in each frame.</source>
      <translation>{layer} no es una capa de detecciones ni de etiquetas: contiene {kind}. Elija una capa con un objeto por vehículo en cada fotograma.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>{layer} is not tracks: it holds {kind}. It must hold tracks, such as the Tracks of “Detect moving vehicles” or “Track vehicles”.</source>
      <translation>{layer} no es una capa de trayectorias: contiene {kind}. Debe contener trayectorias, como las de «Detectar vehículos en movimiento» o «Seguir vehículos».</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>{layer} is not a place to count at: it holds {kind}. It must hold lines or polygons that you have drawn across or around the roads.</source>
      <translation>{layer} no es un lugar donde contar: contiene {kind}. Debe contener líneas o polígonos dibujados a través o alrededor de las vías.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/place_input.py" />
      <source>{layer} has no field “{name}”. Choose the field with the places' names.</source>
      <translation>{layer} no tiene el campo «{name}». Elija el campo con los nombres de los lugares.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/sinks.py" />
      <source>Writing the results</source>
      <translation>Escribiendo los resultados</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/sinks.py" />
      <source>a feature was refused</source>
      <translation>se rechazó un objeto</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>The coordinates do not fit the layer's CRS. Correct or clear it.</source>
      <translation>Las coordenadas no concuerdan con el SRC de la capa. Corríjalo o quítelo.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>The tracks have no M values, so each is given its mean speed.</source>
      <translation>Las trayectorias no tienen valores M, así que a cada una se le asigna su velocidad media.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>{layer}, feature {id}: the field in_view is damaged. Run “Track vehicles” again, or delete the field.</source>
      <translation>{layer}, objeto {id}: el campo in_view está dañado. Ejecute de nuevo «Seguir vehículos», o elimine el campo.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>The duration is given as {given:g} s, but the tracks span {seconds:.1f} s. Vehicles an hour and densities will be too high.</source>
      <translation>La duración indicada es {given:g} s, pero las trayectorias abarcan {seconds:.1f} s. Los vehículos por hora y las densidades serán demasiado altos.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>The clip's duration is taken to be {seconds:.1f} s, from the tracks. Give it if it was longer.</source>
      <translation>Se supone que la secuencia dura {seconds:.1f} s, según las trayectorias. Indique la duración si fue mayor.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/vehicle_outputs.py" />
      <source>A polygon for each vehicle in each frame, with its track, speed and heading.</source>
      <translation>Un polígono por cada vehículo en cada fotograma, con su trayectoria, velocidad y rumbo.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/vehicle_outputs.py" />
      <source>A line for each vehicle, with its length, speeds and heading, and time in M.</source>
      <translation>Una línea por vehículo, con su longitud, velocidades y rumbo, y el tiempo en M.</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/vehicle_outputs.py" />
      <source>Number of detections</source>
      <translation>Número de detecciones</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Sensitivity</source>
      <translation>Sensibilidad</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>From 0 to 1: sets the confidence that a track needs. Raise it to keep fainter and more doubtful vehicles; lower it for fewer false alarms.</source>
      <translation>De 0 a 1: fija la confianza que necesita una trayectoria. Auméntela para conservar vehículos más tenues y dudosos; redúzcala para tener menos falsas alarmas.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Pixel size (metres)</source>
      <translation>Tamaño de píxel (metros)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>For frames with no georeferencing: gives speeds, and tells how large a car is. Otherwise it is not used.</source>
      <translation>Para fotogramas sin georreferenciación: da velocidades e indica el tamaño de un coche. En otro caso no se usa.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Outlines</source>
      <translation>Contornos</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Boxes</source>
      <translation>Recuadros</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Each pixel's own noise</source>
      <translation>El ruido propio de cada píxel</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Brighter or darker</source>
      <translation>Más claros o más oscuros</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Brighter than the ground</source>
      <translation>Más claros que el suelo</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Darker</source>
      <translation>Más oscuros</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Shape</source>
      <translation>Forma</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Draw each detection as its outline, or as a box around it.</source>
      <translation>Dibuja cada detección como su contorno o como un recuadro a su alrededor.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Larger objects are dropped. Unset, it is automatic.</source>
      <translation>Los objetos mayores se descartan. Si no se indica, es automática.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Keep only what travels</source>
      <translation>Conservar solo lo que se desplaza</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Link detections into tracks, which drops flicker and gives speeds and headings.</source>
      <translation>Enlaza las detecciones en trayectorias, lo que descarta el parpadeo y da velocidades y rumbos.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Include bridged positions</source>
      <translation>Incluir posiciones interpoladas</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Add a flagged box wherever a tracked vehicle was hidden for a moment.</source>
      <translation>Añade un recuadro marcado allí donde un vehículo seguido quedó oculto un momento.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Judge pixels by</source>
      <translation>Juzgar los píxeles según</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>The paper's rule is for comparison. It finds fewer vehicles, and more flicker.</source>
      <translation>La regla del artículo sirve para comparar. Encuentra menos vehículos y más parpadeo.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Threshold on |S|</source>
      <translation>Umbral sobre |S|</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>In the input's units. Giving it chooses the paper's rule. Unset, it is automatic.</source>
      <translation>En las unidades de la entrada. Indicarlo elige la regla del artículo. Sin definir, es automático.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Vehicles are</source>
      <translation>Los vehículos son</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Choose Darker for radar video, which shows a moving vehicle by its shadow.</source>
      <translation>Elija Más oscuros para vídeo de radar, que muestra un vehículo en movimiento por su sombra.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Length of a car (pixels)</source>
      <translation>Longitud de un coche (píxeles)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Unset, it follows from the pixel size, or is measured in the clip.</source>
      <translation>Si no se indica, se deduce del tamaño de píxel o se mide en el vídeo.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/factories.py" />
      <source>{name} must be a number such as 1.5, not {value}.</source>
      <translation>{name} debe ser un número como 1.5, no {value}.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/factories.py" />
      <source>{name} must be a whole number above 0, not {value}.</source>
      <translation>{name} debe ser un número entero mayor que 0, no {value}.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Rasters cover the whole footprint</source>
      <translation>Los rásteres cubren toda la huella</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>All that any frame shows. Otherwise they keep the extent of the reference frame.</source>
      <translation>Todo lo que muestra algún fotograma. Si no, conservan la extensión del fotograma de referencia.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Video, zip or stack file</source>
      <translation>Archivo de vídeo, zip o pila</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>A video, animated GIF, zip of frames, multi-page or multi-band TIFF, or NetCDF file. Give just one of a file, a folder and layers.</source>
      <translation>Un vídeo, un GIF animado, un zip de fotogramas, un TIFF multipágina o multibanda, o un archivo NetCDF. Indique solo una opción: archivo, carpeta o capas.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Or a folder of frames</source>
      <translation>O una carpeta de fotogramas</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>One image a frame, taken in the order of their names: 2 comes before 10.</source>
      <translation>Una imagen por fotograma, en el orden de sus nombres: 2 va antes que 10.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Or raster layers</source>
      <translation>O capas ráster</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>One layer a frame, in the order of their file names, or one with a band a frame.</source>
      <translation>Una capa por fotograma, en el orden de sus nombres de archivo, o una sola con una banda por fotograma.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Extent</source>
      <translation>Extensión</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Work on this rectangle alone, in any CRS. A small one makes a quick trial.</source>
      <translation>Trabaja solo en este rectángulo, en cualquier SRC. Uno pequeño permite una prueba rápida.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Area</source>
      <translation>Área</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Work inside these polygons alone, such as buffered roads, in any CRS.</source>
      <translation>Trabaja solo dentro de estos polígonos, por ejemplo buffers de carreteras, en cualquier SRC.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The first frame to use, counted from 1.</source>
      <translation>El primer fotograma que se usa, contando desde 1.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The last frame to use, itself included.</source>
      <translation>El último fotograma que se usa, inclusive.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Stabilise</source>
      <translation>Estabilizar</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Align the frames first. Nearly every real video drifts, so leave this on.</source>
      <translation>Alinea primero los fotogramas. Casi todo vídeo real tiene deriva, así que déjelo activado.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Band</source>
      <translation>Banda</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The band of each frame, from 1. Unset, all of a colour frame's are used.</source>
      <translation>La banda de cada fotograma, desde 1. Sin valor, se usan todas las de un fotograma en color.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Frame rate</source>
      <translation>Frecuencia de fotogramas</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Frames a second, as captured. It replaces the times that the files carry.</source>
      <translation>Fotogramas por segundo, tal como se capturaron. Sustituye a los tiempos que traen los archivos.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Start time (UTC)</source>
      <translation>Hora de inicio (UTC)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>When frame 1 of the whole source was captured.</source>
      <translation>Cuándo se capturó el fotograma 1 del origen completo.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Georeferencing file</source>
      <translation>Archivo de georreferenciación</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>For frames that carry none: a Georeferencer .points file, an RPC text file, a SkySat frame index, or a georeferenced raster of one frame.</source>
      <translation>Para fotogramas que no la traen: un archivo .points del Georreferenciador, un archivo de texto RPC, un índice de fotogramas de SkySat o un ráster georreferenciado de un fotograma.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>CRS of the georeferencing</source>
      <translation>SRC de la georreferenciación</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Georeferenced frame</source>
      <translation>Fotograma georreferenciado</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The frame that the georeferencing file was made for, from 1. Unset, the snapshot's frame, the one that the file is named after, or else frame 1.</source>
      <translation>El fotograma para el que se hizo el archivo de georreferenciación, desde 1. Sin valor, el de la instantánea, el que da nombre al archivo o, si no, el fotograma 1.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Used only where the files name no CRS, as with world files.</source>
      <translation>Solo se usa si los archivos no indican ningún SRC, como ocurre con los archivos world.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Ground height</source>
      <translation>Altura del terreno</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>For RPCs: metres above the WGS 84 ellipsoid. Unset, the log says what was used.</source>
      <translation>Para RPC: metros sobre el elipsoide WGS 84. Sin definir, el registro indica qué altura se usó.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Elevation model</source>
      <translation>Modelo de elevación</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>For RPCs in hilly country: ground heights in metres.</source>
      <translation>Para RPC en terreno accidentado: alturas del terreno en metros.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Give exactly one source of frames: a file (FILE), a folder (FOLDER) or raster layers (INPUT). {count} were given.</source>
      <translation>Indique exactamente un origen de fotogramas: un archivo (FILE), una carpeta (FOLDER) o capas ráster (INPUT). Se indicaron {count}.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The layer {name} is not a raster file. Export it as a GeoTIFF.</source>
      <translation>La capa {name} no es un archivo ráster. Expórtela como GeoTIFF.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The area layer {name} has no polygons. Buffer lines or points first.</source>
      <translation>La capa de área {name} no tiene polígonos. Cree antes un buffer de las líneas o los puntos.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Labels</source>
      <translation>Etiquetas</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Matching</source>
      <translation>Emparejamiento</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Yes</source>
      <translation>Sí</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>No</source>
      <translation>No</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Labels as a layer</source>
      <translation>Etiquetas como capa</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>True vehicles, with a frame field. They are placed by the fields x_px, y_px, width_px and height_px, or without those by their geometry.</source>
      <translation>Vehículos reales, con un campo frame. Se ubican según los campos x_px, y_px, width_px y height_px o, a falta de ellos, según su geometría.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Labels as a file</source>
      <translation>Etiquetas como archivo</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>MOT text, CVAT XML, COCO JSON or Pascal VOC, zipped or not, in each frame's own pixels. For Pascal VOC, choose any file in the folder.</source>
      <translation>Texto MOT, CVAT XML, COCO JSON o Pascal VOC, en zip o no, en los píxeles propios de cada fotograma. Para Pascal VOC, elija cualquier archivo de la carpeta.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Match by</source>
      <translation>Emparejar por</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Overlap (IoU)</source>
      <translation>Solapamiento (IoU)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Centre distance</source>
      <translation>Distancia entre centros</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Use centre distance for points, and for labels drawn loosely around vehicles.</source>
      <translation>Use la distancia entre centros para puntos y para etiquetas dibujadas con holgura alrededor de los vehículos.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Least overlap (IoU)</source>
      <translation>Solapamiento mínimo (IoU)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>The area two boxes share, divided by the area they cover together.</source>
      <translation>El área que comparten dos recuadros, dividida por el área que cubren juntos.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Centre distance (pixels)</source>
      <translation>Distancia entre centros (píxeles)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Centres nearer than this match. In metres if neither layer has pixel fields.</source>
      <translation>Se emparejan los centros a menos de esta distancia. En metros si ninguna de las capas tiene campos de píxeles.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Otherwise every detection on a frame without labels is a false alarm.</source>
      <translation>De lo contrario, toda detección en un fotograma sin etiquetas es una falsa alarma.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Number of the labels' first frame</source>
      <translation>Número del primer fotograma de las etiquetas</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>The number that the labels give the video's first frame, usually 0 or 1. Unset, the format and the file decide.</source>
      <translation>El número que las etiquetas dan al primer fotograma del vídeo, normalmente 0 o 1. Si no se indica, se deduce del formato y del archivo.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>0 or 1. Unset, the format and the file decide.</source>
      <translation>0 o 1. Si no se indica, se deduce del formato y del archivo.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Classes of label</source>
      <translation>Clases de etiqueta</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Names or numbers, separated by commas. Unset, all labels count.</source>
      <translation>Nombres o números, separados por comas. Si no se indica, cuentan todas las etiquetas.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Number of the file's first pixel</source>
      <translation>Número del primer píxel del archivo</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Give exactly one of {layer} and {file}.</source>
      <translation>Indique {layer} o {file}, pero no ambos.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Leave out frames without labels</source>
      <translation>Excluir los fotogramas sin etiquetas</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>LSD, RPCA: penalty growth</source>
      <translation>LSD, RPCA: crecimiento de la penalización</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>Factor per iteration. Nearer 1 is slower, and ends nearer the optimum.</source>
      <translation>Factor por iteración. Cuanto más cerca de 1, más lento es y más cerca del óptimo termina.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>GoDec, DECOLOR: largest rank</source>
      <translation>GoDec, DECOLOR: rango máximo</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>How many images the background may be a mixture of. Unset, the square root of the number of frames solved together.</source>
      <translation>De cuántas imágenes puede ser mezcla el fondo. Si no se indica, la raíz cuadrada del número de fotogramas que se resuelven juntos.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>GoDec: share of moving pixels</source>
      <translation>GoDec: proporción de píxeles en movimiento</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>0.01 is one pixel in a hundred. Unset, those beyond three times the noise.</source>
      <translation>0.01 es un píxel de cada cien. Si no se indica, los que superan tres veces el ruido.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>DECOLOR: smoothness</source>
      <translation>DECOLOR: suavidad</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>The cost of an object's outline against its area. More drops small objects.</source>
      <translation>El coste del contorno de un objeto frente a su área. Un valor mayor descarta los objetos pequeños.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>DECOLOR: threshold</source>
      <translation>DECOLOR: umbral</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>How far a moving pixel differs from the background, in multiples of the noise.</source>
      <translation>Cuánto difiere del fondo un píxel en movimiento, en múltiplos del ruido.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/report.py" />
      <source>One HTML file with the scores and plots. It needs matplotlib.</source>
      <translation>Un único archivo HTML con las métricas y los gráficos. Necesita matplotlib.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Method</source>
      <translation>Método</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>How movers are split from the background. The others are there to compare with.</source>
      <translation>Cómo se separa del fondo lo que se mueve. Los demás métodos están para comparar.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Solver</source>
      <translation>Solucionador</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Fast</source>
      <translation>Rápido</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>The paper's ADMM</source>
      <translation>El ADMM del artículo</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>For E-LSD. Both reach the same optimum; the paper's is far slower.</source>
      <translation>Para E-LSD. Ambos alcanzan el mismo óptimo; el del artículo es mucho más lento.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Engine</source>
      <translation>Motor</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Best available</source>
      <translation>El mejor disponible</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>What computes the sparsity step. numba is the quickest; numpy is always there.</source>
      <translation>Lo que calcula el paso de dispersidad. numba es el más rápido; numpy siempre está disponible.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>λ1, the weight of the foreground</source>
      <translation>λ1, el peso del primer plano</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Above zero. More leaves fewer moving pixels. Unset, 1/√(pixels in a frame).</source>
      <translation>Mayor que cero. Un valor mayor deja menos píxeles en movimiento. Si no se indica, 1/√(píxeles de un fotograma).</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>λ2, the weight of the residual</source>
      <translation>λ2, el peso del residuo</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Above zero, for the input's own values. More treats less as noise. Unset, it follows from the noise of the frames.</source>
      <translation>Mayor que cero, en la escala de los valores de la entrada. Cuanto mayor es, menos se trata como ruido. Si no se indica, se deduce del ruido de los fotogramas.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Tolerance</source>
      <translation>Tolerancia</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>How close to the optimum to stop, as a fraction. Unset, the method's default.</source>
      <translation>A qué distancia del óptimo detenerse, como fracción. Si no se indica, la predeterminada del método.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Most iterations</source>
      <translation>Máximo de iteraciones</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Stop here, with a warning, even if the solver has not converged.</source>
      <translation>Se detiene aquí, con una advertencia, aunque el solucionador no haya convergido.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Memory budget (MB)</source>
      <translation>Límite de memoria (MB)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Sizes the tiles. Unset, 1400 MB, which keeps the whole run under 2 GiB.</source>
      <translation>Determina el tamaño de las teselas. Si no se indica, 1400 MB, lo que mantiene toda la ejecución por debajo de 2 GiB.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Frames in a time window</source>
      <translation>Fotogramas por ventana temporal</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>The most frames that share one background. Unset, 150, and up to 450 when detecting in a video of over 10 frames a second.</source>
      <translation>El máximo de fotogramas que comparten un mismo fondo. Si no se indica, 150, y hasta 450 al detectar en un vídeo de más de 10 fotogramas por segundo.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Tile size (pixels)</source>
      <translation>Tamaño de tesela (píxeles)</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>The longest side of a tile. Unset, as large as the memory budget allows.</source>
      <translation>El lado más largo de una tesela. Si no se indica, tan grande como permita el límite de memoria.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Threads</source>
      <translation>Hilos</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>How many processor cores to use. Unset, all of them.</source>
      <translation>Cuántos núcleos del procesador usar. Si no se indica, todos.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Work folder</source>
      <translation>Carpeta de trabajo</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Keeps finished tiles, so that the same run resumes after it was stopped.</source>
      <translation>Guarda las teselas terminadas, para que la misma ejecución se reanude después de detenerla.</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Dask scheduler</source>
      <translation>Planificador de Dask</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>The address of a cluster that you trust, such as tcp://127.0.0.1:8786. Its workers must see the work folder. Unset, the job runs on this computer.</source>
      <translation>La dirección de un clúster de confianza, como tcp://127.0.0.1:8786. Sus nodos de trabajo deben ver la carpeta de trabajo. Si no se indica, la tarea se ejecuta en este equipo.</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Make a film</source>
      <translation>Crear una película</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Writes an MP4 or a GIF of the stabilised frames, with a ring, a trail and a speed on each vehicle, a clock and a scale bar. It needs ffmpeg.

Give the clip that the vehicles were found in, or the Video layer of that run.</source>
      <translation>Escribe un MP4 o un GIF de los fotogramas estabilizados, con un anillo, una estela y una velocidad en cada vehículo, un reloj y una barra de escala. Necesita ffmpeg.

Indique el clip en el que se encontraron los vehículos, o la capa Vídeo de esa ejecución.</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Speed in km/h</source>
      <translation>Velocidad en km/h</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Track id</source>
      <translation>Id de la trayectoria</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Both</source>
      <translation>Ambos</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Neither</source>
      <translation>Ninguno</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Label vehicles with</source>
      <translation>Etiquetar los vehículos con</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>A label that would cover another is left out.</source>
      <translation>Se omite la etiqueta que taparía otra.</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Title</source>
      <translation>Título</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>One line, drawn under the clock.</source>
      <translation>Una línea, dibujada bajo el reloj.</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Trail (seconds)</source>
      <translation>Estela (segundos)</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>How far back each vehicle's trail reaches.</source>
      <translation>Hasta cuándo se remonta la estela de cada vehículo.</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>For the scale bar. Unset, it comes from the frames or the detections.</source>
      <translation>Para la barra de escala. Sin valor, se toma de los fotogramas o de las detecciones.</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Width of the film (pixels)</source>
      <translation>Anchura de la película (píxeles)</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Unset, a small clip is enlarged and a large one is reduced to fit a screen.</source>
      <translation>Sin valor, un clip pequeño se amplía y uno grande se reduce para que quepa en una pantalla.</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Frames a second in the film</source>
      <translation>Fotogramas por segundo de la película</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Unset, the film runs in real time if the clip has 2 to 50, and else at 10.</source>
      <translation>Sin valor, la película va en tiempo real si el clip tiene de 2 a 50, y si no, a 10.</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Film</source>
      <translation>Película</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>An MP4 is far smaller. A GIF plays anywhere, and suits a few seconds.</source>
      <translation>Un MP4 es mucho más pequeño. Un GIF se reproduce en cualquier parte y sirve para unos segundos.</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Drawing the film</source>
      <translation>Dibujando la película</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>The film would be {rows} pixels high, and the limit is {limit}. Lower its width.</source>
      <translation>La película tendría {rows} píxeles de alto, y el límite es {limit}. Reduzca su anchura.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Seed</source>
      <translation>Semilla</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Each number gives another town.</source>
      <translation>Cada número da una ciudad distinta.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Width</source>
      <translation>Anchura</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Of a frame, in pixels.</source>
      <translation>De un fotograma, en píxeles.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Height</source>
      <translation>Altura</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>The length of the clip.</source>
      <translation>La longitud de la secuencia.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Vehicles</source>
      <translation>Vehículos</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Moving at once, a few of them just out of sight. Unset, it suits the area.</source>
      <translation>En movimiento a la vez, algunos justo fuera de la vista. Si no se indica, se ajusta al área.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Frames a second.</source>
      <translation>Fotogramas por segundo.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Pixel size</source>
      <translation>Tamaño de píxel</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>In metres.</source>
      <translation>En metros.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Noise</source>
      <translation>Ruido</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Its standard deviation, in grey levels of 0 to 255.</source>
      <translation>Su desviación estándar, en niveles de gris de 0 a 255.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Jitter</source>
      <translation>Vibración</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>The camera's typical shake, in pixels.</source>
      <translation>El temblor típico de la cámara, en píxeles.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Drift</source>
      <translation>Deriva</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>How far the view moves in the clip, in pixels.</source>
      <translation>Cuánto se desplaza la vista durante la secuencia, en píxeles.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Change of light</source>
      <translation>Cambio de iluminación</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>0.1 makes the last frame about a tenth brighter than the first.</source>
      <translation>Con 0.1, el último fotograma es aproximadamente una décima parte más brillante que el primero.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Make a sample scene</source>
      <translation>Crear una escena de ejemplo</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Makes a synthetic satellite video of an imaginary town, with the true position, speed and heading of every moving vehicle. Use it to try detection and evaluation.</source>
      <translation>Crea un vídeo satelital sintético de una ciudad imaginaria, con la posición, la velocidad y el rumbo reales de cada vehículo en movimiento. Úselo para probar la detección y la evaluación.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Sample video</source>
      <translation>Vídeo de ejemplo</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>A georeferenced raster with a band per frame, not yet stabilised.</source>
      <translation>Un ráster georreferenciado con una banda por fotograma, aún sin estabilizar.</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>True vehicles</source>
      <translation>Vehículos reales</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>A polygon for each moving vehicle in each frame.</source>
      <translation>Un polígono por cada vehículo en movimiento en cada fotograma.</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Take a snapshot</source>
      <translation>Tomar una instantánea</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Saves one frame of a clip as a raster, in colour. Draw an extent or an area on it, or open it in the Georeferencer.

The snapshot remembers its frame, so georeferencing made on it fits the clip.</source>
      <translation>Guarda un fotograma de un clip como ráster, en color. Dibuje sobre él una extensión o un área, o ábralo en el Georreferenciador.

La instantánea recuerda su fotograma, así que la georreferenciación hecha sobre ella sirve para el clip.</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Frame</source>
      <translation>Fotograma</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Counted from 1. Unset, the first, on which Detect draws its results.</source>
      <translation>Contado desde 1. Sin valor, el primero, sobre el que Detectar dibuja sus resultados.</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Snapshot</source>
      <translation>Instantánea</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>The frame's own pixels. To georeference it, save it to a file.</source>
      <translation>Los píxeles propios del fotograma. Para georreferenciarlo, guárdelo en un archivo.</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Map speeds</source>
      <translation>Cartografiar velocidades</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Shows where traffic is slow, from the tracks alone. Each square cell that a vehicle was in gets the mean speed there, the main direction, and the density in vehicles a square kilometre. Time spent waiting lowers the speed.</source>
      <translation>Muestra dónde es lento el tráfico, solo a partir de las trayectorias. Cada celda cuadrada en la que hubo un vehículo recibe la velocidad media, el sentido principal y la densidad en vehículos por kilómetro cuadrado. El tiempo de espera reduce la velocidad.</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Cell size (m)</source>
      <translation>Tamaño de celda (m)</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Smaller cells tell the carriageways apart. With no scale, pixels.</source>
      <translation>Las celdas más pequeñas distinguen las calzadas. Sin escala, píxeles.</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Speed map</source>
      <translation>Mapa de velocidades</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>The cells, with speeds in metres a second.</source>
      <translation>Las celdas, con velocidades en metros por segundo.</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>No tracks were found.</source>
      <translation>No se encontró ninguna trayectoria.</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>The tracks have no speeds, so neither has the map. Run “Track vehicles” on the detections, with the frame rate and the pixel size.</source>
      <translation>Las trayectorias no tienen velocidades, así que el mapa tampoco. Ejecute «Seguir vehículos» sobre las detecciones, con la frecuencia de fotogramas y el tamaño de píxel.</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Duration of the clip (s)</source>
      <translation>Duración de la secuencia (s)</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Turns counts into vehicles an hour. Unset, it comes from the tracks.</source>
      <translation>Convierte los conteos en vehículos por hora. Si no se indica, se toma de las trayectorias.</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Field with the names</source>
      <translation>Campo con los nombres</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Unset, a field called name, label or id, or else the feature's number.</source>
      <translation>Si no se indica, un campo llamado name, label o id, o si no, el número del objeto.</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Length of a long vehicle (m)</source>
      <translation>Longitud de un vehículo largo (m)</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Vehicles of at least this length are also counted apart. Unset, 6.6 m.</source>
      <translation>Los vehículos de al menos esta longitud se cuentan también aparte. Si no se indica, 6,6 m.</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>One HTML file with a map, the counts and the speeds. It needs matplotlib.</source>
      <translation>Un archivo HTML con un mapa, los conteos y las velocidades. Necesita matplotlib.</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Reading the tracks</source>
      <translation>Leyendo las trayectorias</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>One layer has no CRS, so both are taken to share coordinates.</source>
      <translation>Una de las capas no tiene SRC, así que se supone que ambas comparten coordenadas.</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Counting</source>
      <translation>Contando</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Track vehicles</source>
      <translation>Seguir vehículos</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Joins detections into a line for each vehicle, with its length, speed and heading. Any point or polygon layer with frame numbers will do.
If the layer has a track_id field, its tracks are kept. Otherwise detections are linked by their motion, and those that go nowhere are left out.</source>
      <translation>Une las detecciones en una línea por vehículo, con su longitud, velocidad y rumbo. Sirve cualquier capa de puntos o polígonos con números de fotograma.
Si la capa tiene un campo track_id, se conservan sus trayectorias. Si no, las detecciones se enlazan según su movimiento y se excluyen las que no se desplazan.</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Frame field</source>
      <translation>Campo de fotograma</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>The field with the frame number. Unset, the one named frame.</source>
      <translation>El campo con el número de fotograma. Si no se indica, el llamado frame.</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Link again</source>
      <translation>Volver a enlazar</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Ignore the layer's track ids, for instance after editing detections.</source>
      <translation>Ignora los identificadores de trayectoria de la capa, por ejemplo tras editar las detecciones.</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Frame rate (frames a second)</source>
      <translation>Frecuencia de fotogramas (por segundo)</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Unset, times come from the seconds or time field.</source>
      <translation>Si no se indica, los tiempos se toman del campo seconds o time.</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Pixel size (m)</source>
      <translation>Tamaño de píxel (m)</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Gives speeds for a layer with no CRS, and helps linking in any other.</source>
      <translation>Permite obtener velocidades en una capa sin SRC, y ayuda a enlazar en cualquier otra.</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Tracked detections</source>
      <translation>Detecciones con trayectoria</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>A copy of the input with track_id, speed_ms and heading filled in.</source>
      <translation>Una copia de la entrada con track_id, speed_ms y heading rellenados.</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Number of tracks</source>
      <translation>Número de trayectorias</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>The track ids in the layer are kept.</source>
      <translation>Se conservan los identificadores de trayectoria de la capa.</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Count traffic</source>
      <translation>Contar tráfico</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Adds traffic figures to a copy of a line or polygon layer.
Count lines get the vehicles that cross them each way, vehicles an hour and mean speed. Road segments get the same for the vehicles that drive along them. Polygons get the vehicles seen inside, the mean number present and their mean speed.
Only moving vehicles are tracked, so parked ones are not counted.</source>
      <translation>Añade cifras de tráfico a una copia de una capa de líneas o polígonos.
Las líneas de conteo reciben los vehículos que las cruzan en cada sentido, los vehículos por hora y la velocidad media. Los tramos de carretera reciben lo mismo para los vehículos que circulan por ellos. Los polígonos reciben los vehículos vistos en su interior, el número medio de vehículos presentes y su velocidad media.
Solo se siguen los vehículos en movimiento, así que los estacionados no se cuentan.</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Lines or zones</source>
      <translation>Líneas o zonas</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Count lines, road segments or polygons, in any CRS. Attributes are kept.</source>
      <translation>Líneas de conteo, tramos de carretera o polígonos, en cualquier SRC. Se conservan los atributos.</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Count lines, drawn across the road</source>
      <translation>Líneas de conteo, transversales a la carretera</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Road segments, drawn along it</source>
      <translation>Tramos de carretera, trazados a lo largo de ella</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>The lines are</source>
      <translation>Las líneas son</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Left, right and forward are as seen along a line from its start. Clip road segments to the frames, or their vehicles an hour come out too low.</source>
      <translation>Izquierda, derecha y adelante se entienden mirando a lo largo de la línea desde su inicio. Recorte los tramos de carretera a los fotogramas, o sus vehículos por hora saldrán demasiado bajos.</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Distance from a road segment (m)</source>
      <translation>Distancia a un tramo de carretera (m)</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>A vehicle belongs to the nearest segment this close. With no scale, pixels.</source>
      <translation>Un vehículo pertenece al tramo más cercano dentro de esta distancia. Si no hay escala, en píxeles.</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Traffic</source>
      <translation>Tráfico</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>The lines or zones with their counts, and speeds in metres a second.</source>
      <translation>Las líneas o zonas con sus conteos, y las velocidades en metros por segundo.</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>The input has a field {name}, so the new one is {free}.</source>
      <translation>La entrada ya tiene un campo {name}, así que el nuevo se llama {free}.</translation>
    </message>
    <message>
      <location filename="../common/dates.py" />
      <source>“{text}” is not a date and time. Write it like 2020-05-06T07:56:22.125Z.</source>
      <translation>«{text}» no es una fecha y hora. Escríbala como 2020-05-06T07:56:22.125Z.</translation>
    </message>
    <message>
      <location filename="../common/dates.py" />
      <source>“{text}” is ambiguous: the day or the month may come first. Write it like 2020-05-06T07:56:22.125Z.</source>
      <translation>«{text}» es ambiguo: puede ir primero el día o el mes. Escríbalo como 2020-05-06T07:56:22.125Z.</translation>
    </message>
    <message>
      <location filename="../common/feedback.py" />
      <source>The run was cancelled.</source>
      <translation>Se canceló la ejecución.</translation>
    </message>
    <message>
      <location filename="../common/jit.py" />
      <source>numba is compiling. Later runs do not wait for this.</source>
      <translation>numba está compilando. Las siguientes ejecuciones no tendrán esta espera.</translation>
    </message>
    <message>
      <location filename="../common/jit.py" />
      <source>numba failed ({error}), so the slower numpy is used. Delete the plugin's __pycache__ folders, or update numba.</source>
      <translation>numba ha fallado ({error}), así que se usa numpy, que es más lento. Borre las carpetas __pycache__ del complemento, o actualice numba.</translation>
    </message>
    <message>
      <location filename="../common/numbers.py" />
      <source>“{text}” is not a number. Correct it, or remove the row.</source>
      <translation>«{text}» no es un número. Corríjalo o elimine la fila.</translation>
    </message>
    <message>
      <location filename="../common/numbers.py" />
      <source>“{text}” is ambiguous: it may mean {one:g} or {other:g}. Write numbers with a decimal point and no thousands separator.</source>
      <translation>«{text}» es ambiguo: puede significar {one:g} o {other:g}. Escriba los números con punto decimal y sin separador de miles.</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>{path} cannot be written: the disk is full. Free some space, or choose another.</source>
      <translation>No se puede escribir {path}: el disco está lleno. Libere espacio o elija otro.</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>{path} cannot be written: {cause}. Choose another file or folder.</source>
      <translation>No se puede escribir {path}: {cause}. Elija otro archivo u otra carpeta.</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>it is a folder</source>
      <translation>es una carpeta</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>it is a device or a pipe</source>
      <translation>es un dispositivo o una tubería</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>it is read-only</source>
      <translation>es de solo lectura</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>{path} cannot be replaced while it is open. Remove it from the map and close it in other programs, or choose another name.</source>
      <translation>No se puede reemplazar {path} mientras esté abierto. Quítelo del mapa y ciérrelo en otros programas, o elija otro nombre.</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>{part} belongs to {neighbour}</source>
      <translation>{part} pertenece a {neighbour}</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>this run already reads or writes it</source>
      <translation>esta ejecución ya lo lee o lo escribe</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>this run already reads or writes {other}, which would be changed</source>
      <translation>esta ejecución ya lee o escribe {other}, que se modificaría</translation>
    </message>
    <message>
      <location filename="../common/outputs/drafts.py" />
      <source>{path} cannot be replaced: {cause}. The finished results are kept in {folder}. Close the file wherever it is open, and move them into place.</source>
      <translation>No se puede reemplazar {path}: {cause}. Los resultados terminados se conservan en {folder}. Cierre el archivo donde esté abierto y muévalos a su sitio.</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>{file}, line {line}</source>
      <translation>{file}, línea {line}</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>{file} is larger than the {limit:g} MB allowed for this kind of file. Check that it is the right file.</source>
      <translation>{file} supera los {limit:g} MB permitidos para este tipo de archivo. Compruebe que es el archivo correcto.</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>{file} cannot be read: {reason}. Check its name and permissions.</source>
      <translation>No se puede leer {file}: {reason}. Compruebe su nombre y sus permisos.</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>{file} is not plain text, or is damaged. Save it as UTF-8 text or CSV.</source>
      <translation>{file} no es texto plano o está dañado. Guárdelo como texto UTF-8 o CSV.</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>A quotation mark is never closed. Close or remove it.</source>
      <translation>Hay unas comillas sin cerrar. Ciérrelas o elimínelas.</translation>
    </message>
    <message>
      <location filename="../detection/finding/doubts.py" />
      <source>With fewer than {count} frames, only clear, fast vehicles are found. Use more frames, or switch tracking off to take each frame alone.</source>
      <translation>Con menos de {count} fotogramas solo se encuentran vehículos nítidos y rápidos. Use más fotogramas, o desactive el seguimiento para tratar cada fotograma por separado.</translation>
    </message>
    <message>
      <location filename="../detection/finding/doubts.py" />
      <source>In places the frames are misaligned by a good part of a car's width, so faint and slow vehicles are missed near edges. Switch stabilising on, or use a shorter time window where buildings lean.</source>
      <translation>En algunas zonas los fotogramas están desalineados en buena parte del ancho de un coche, así que se pierden vehículos tenues y lentos cerca de los bordes. Active la estabilización, o use una ventana de tiempo más corta donde los edificios se inclinan.</translation>
    </message>
    <message>
      <location filename="../detection/finding/doubts.py" />
      <source>Something moves that is over {count} cars long, or reaches beyond the frames. It is left out, or found in parts. If it is a vehicle, raise the length of a car.</source>
      <translation>Se mueve algo de más de {count} coches de largo, o que se sale de los fotogramas. Se omite o se encuentra por partes. Si es un vehículo, aumente la longitud de un coche.</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is {length} px long, as given.</source>
      <translation>Un coche mide {length} px de largo, según lo indicado.</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is {length} px long, from the pixel size.</source>
      <translation>Un coche mide {length} px de largo, según el tamaño de píxel.</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is {length} px long, as measured on the clip's own movers.</source>
      <translation>Un coche mide {length} px de largo, medido en los objetos móviles del propio clip.</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is taken to be {length} px long: too few movers show to measure it. If that is wrong, give the length of a car or the pixel size.</source>
      <translation>Se supone que un coche mide {length} px de largo: hay muy pocos objetos móviles para medirlo. Si no es así, indique la longitud de un coche o el tamaño de píxel.</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is only {length} px long, so only the brightest cars and larger movers can be found. Check the pixel size.</source>
      <translation>Un coche solo mide {length} px de largo, así que solo se pueden encontrar los coches más brillantes y los objetos móviles mayores. Compruebe el tamaño de píxel.</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>Sensitivity must be from 0 to 1, not {value}.</source>
      <translation>La sensibilidad debe ser un valor de 0 a 1, no {value}.</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>{name} must be one of {choices}, not {value}.</source>
      <translation>{name} debe ser uno de {choices}, no {value}.</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>{name} must be zero or more, not {value}.</source>
      <translation>{name} debe ser cero o más, no {value}.</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>{name} must be more than zero, not {value}.</source>
      <translation>{name} debe ser mayor que cero, no {value}.</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>The smallest area ({low} px) is above the largest ({high} px).</source>
      <translation>El área mínima ({low} px) es mayor que la máxima ({high} px).</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>An id stands twice on one frame, so MOTA and IDF1 are left out.</source>
      <translation>Un identificador aparece dos veces en un fotograma, así que se omiten MOTA e IDF1.</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>No label lies on the frames to score. Check the first and last frame.</source>
      <translation>No hay ninguna etiqueta en los fotogramas que se evalúan. Compruebe el primer y el último fotograma.</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>Points have no area to overlap. Match by centre distance.</source>
      <translation>Los puntos no tienen área que solapar. Empareje por distancia entre centros.</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>{count} labels have zero size. By IoU they are misses; by distance they match.</source>
      <translation>{count} etiquetas tienen tamaño cero. Por IoU son omisiones; por distancia sí se emparejan.</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>{count} labels have zero size, and are matched as points.</source>
      <translation>{count} etiquetas tienen tamaño cero y se emparejan como puntos.</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>{count} detections are false alarms because their frames have no labels. With unlabelled frames left out, F1 is {f1:.3f}.</source>
      <translation>{count} detecciones son falsas alarmas porque sus fotogramas no tienen etiquetas. Si se excluyen los fotogramas sin etiquetas, F1 es {f1:.3f}.</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>{count} labels are misses because the detections span only frames {first} to {last}. Set the first and last frame to leave them out.</source>
      <translation>{count} etiquetas son omisiones porque las detecciones solo abarcan los fotogramas {first} a {last}. Fije el primer y el último fotograma para excluirlas.</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>The labels may be off by one frame: F1 would be {better:.3f} instead of {f1:.3f}. To try it, change the number of the labels' first frame by {change:+d}.</source>
      <translation>Las etiquetas podrían estar desfasadas un fotograma: F1 sería {better:.3f} en lugar de {f1:.3f}. Para probarlo, cambie en {change:+d} el número del primer fotograma de las etiquetas.</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>The labels may be off by one pixel: F1 would be {better:.3f} instead of {f1:.3f}. To try it, set the number of the file's first pixel to {number}.</source>
      <translation>Las etiquetas pueden estar desplazadas un píxel: F1 sería {better:.3f} en lugar de {f1:.3f}. Para probarlo, ponga el número del primer píxel del archivo en {number}.</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>Many detections lie on a label but differ from it in size. Matched by a centre distance of half a label, F1 would be {f1:.3f}.</source>
      <translation>Muchas detecciones caen sobre una etiqueta, pero difieren de ella en tamaño. Emparejando por una distancia entre centros de media etiqueta, F1 sería {f1:.3f}.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/coco.py" />
      <source>No image has the id {id}. Add the image, or remove the box.</source>
      <translation>Ninguna imagen tiene el id {id}. Añada la imagen o elimine el recuadro.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/coco.py" />
      <source>A bbox must be four numbers: left, top, width and height.</source>
      <translation>Un bbox debe tener cuatro números: izquierda, arriba, anchura y altura.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/image_names.py" />
      <source>Frames are numbered by their names: {name} is {number}.</source>
      <translation>Los fotogramas se numeran por sus nombres: {name} es el {number}.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/image_names.py" />
      <source>The image names hold no frame numbers, so frames are counted in name order.</source>
      <translation>Los nombres de las imágenes no contienen números de fotograma, así que los fotogramas se cuentan por orden de nombre.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/image_names.py" />
      <source>Several images are named {name}. Export each frame of one video once.</source>
      <translation>Varias imágenes se llaman {name}. Exporte una sola vez cada fotograma de un solo vídeo.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/label_files.py" />
      <source>Several files could be the labels, such as {first} and {last}. Choose one.</source>
      <translation>Varios archivos podrían ser las etiquetas, como {first} y {last}. Elija uno.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/mot.py" />
      <source>Widths and heights look like right and bottom edges. If they are, add the header row frame,id,xmin,ymin,xmax,ymax.</source>
      <translation>Las anchuras y alturas parecen bordes derechos e inferiores. Si lo son, añada la fila de encabezado frame,id,xmin,ymin,xmax,ymax.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/mot.py" />
      <source>The class is in the ninth column.</source>
      <translation>La clase está en la novena columna.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/mot.py" />
      <source>The columns are not known. Give frame, id, left, top, width and height in that order, or name them in a header row.</source>
      <translation>No se reconocen las columnas. Indique frame, id, left, top, width y height en ese orden, o nómbrelas en una fila de encabezado.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>{value:g} is not a frame number. Frames are whole numbers from 0 or 1.</source>
      <translation>{value:g} no es un número de fotograma. Los fotogramas son números enteros a partir de 0 o 1.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The box lies far outside any frame. Give boxes in pixels.</source>
      <translation>El recuadro queda muy fuera de cualquier fotograma. Indique los recuadros en píxeles.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The box has a negative width or height. Correct it, or remove it.</source>
      <translation>El recuadro tiene anchura o altura negativa. Corríjalo o elimínelo.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The value of “{name}” is missing. Add it, or remove the box.</source>
      <translation>Falta el valor de «{name}». Añádalo o elimine el recuadro.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The file is damaged ({cause}). Correct it, or export it again.</source>
      <translation>El archivo está dañado ({cause}). Corríjalo o vuelva a exportarlo.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The file is nested too deeply to be labels. Check that it is the right file.</source>
      <translation>El archivo tiene demasiados niveles de anidamiento para ser de etiquetas. Compruebe que es el archivo correcto.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>These are not labels as MOT text, CVAT XML, COCO JSON or Pascal VOC.</source>
      <translation>No son etiquetas en texto MOT, CVAT XML, COCO JSON ni Pascal VOC.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The labels are of several videos. Export those of one video.</source>
      <translation>Las etiquetas son de varios vídeos. Exporte las de uno solo.</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/xmltree.py" />
      <source>XML entities and document types are not allowed. Remove the DOCTYPE.</source>
      <translation>No se permiten entidades XML ni tipos de documento. Elimine el DOCTYPE.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>It is for images of {own}, but the frames are {size}. Turn the labels.</source>
      <translation>Es para imágenes de {own}, pero los fotogramas son de {size}. Gire las etiquetas.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>It is for images of {own}, so it is scaled to the frames of {size}. That is wrong if the images were cropped or padded.</source>
      <translation>Es para imágenes de {own}, así que se escala a los fotogramas de {size}. Eso es erróneo si las imágenes se recortaron o se rellenaron.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>It is for images of {own}, but {count} detections lie outside those. Give the frames' width and height, and it will be scaled.</source>
      <translation>Es para imágenes de {own}, pero {count} detecciones quedan fuera de ellas. Indique el ancho y el alto de los fotogramas y se escalará.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{count} boxes read as {format}.</source>
      <translation>{count} recuadros leídos como {format}.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{count} images.</source>
      <translation>{count} imágenes.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Frames are matched by their names.</source>
      <translation>Los fotogramas se emparejan por su nombre.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Pixels count from {number}.</source>
      <translation>Los píxeles se cuentan desde {number}.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{count} shapes are left out: outside, ignored, crowds or not boxes.</source>
      <translation>Se excluyen {count} formas: están fuera, se marcaron como ignoradas, son grupos o no son recuadros.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{width:g} × {height:g} pixels</source>
      <translation>{width:g} × {height:g} píxeles</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>There are no labels in it. Check that it is the right one.</source>
      <translation>No contiene etiquetas. Compruebe que ha elegido el origen correcto.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Frames count from {number}.</source>
      <translation>Los fotogramas se cuentan desde {number}.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Frame 0 has too few boxes ({count}) to show that frames count from 0. If they do, set the number of the labels' first frame.</source>
      <translation>El fotograma 0 tiene muy pocas cajas ({count}) para demostrar que los fotogramas se cuentan desde 0. Si es así, indique el número del primer fotograma de las etiquetas.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{count} boxes start at pixel 0.</source>
      <translation>{count} cajas empiezan en el píxel 0.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Classes: {classes}.</source>
      <translation>Clases: {classes}.</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>No box has the class “{name}”. Choose from: {classes}.</source>
      <translation>Ningún recuadro tiene la clase «{name}». Elija entre: {classes}.</translation>
    </message>
    <message>
      <location filename="../evaluation/map_shapes.py" />
      <source>This needs the fields x_px and y_px, the centre in each frame's own pixels.</source>
      <translation>Se necesitan los campos x_px e y_px, el centro en los píxeles propios de cada fotograma.</translation>
    </message>
    <message>
      <location filename="../evaluation/map_shapes.py" />
      <source>Its coordinates do not fit its CRS. Assign the right CRS to the layer.</source>
      <translation>Sus coordenadas no concuerdan con su SRC. Asigne a la capa el SRC correcto.</translation>
    </message>
    <message>
      <location filename="../evaluation/map_shapes.py" />
      <source>map units</source>
      <translation>unidades de mapa</translation>
    </message>
    <message>
      <location filename="../evaluation/matching.py" />
      <source>Too many boxes could match. Tighten the rule or score fewer frames.</source>
      <translation>Demasiados recuadros podrían emparejarse. Use una regla más estricta o evalúe menos fotogramas.</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/assessment_report.py" />
      <source>Id switches</source>
      <translation>Cambios de identificador</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/assessment_report.py" />
      <source>F1 against the IoU threshold</source>
      <translation>F1 frente al umbral de IoU</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/assessment_report.py" />
      <source>Precision against recall, as the threshold varies</source>
      <translation>Precisión frente a exhaustividad, al variar el umbral</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/maps.py" />
      <source>Tracks, coloured by mean speed</source>
      <translation>Trayectorias, coloreadas por velocidad media</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/maps.py" />
      <source>Places by number, and the vehicles between them</source>
      <translation>Lugares por número, y los vehículos entre ellos</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/maps.py" />
      <source>Places by number</source>
      <translation>Lugares por número</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Reports need the Python package matplotlib. Install it, or skip the report.</source>
      <translation>Los informes necesitan el paquete de Python matplotlib. Instálelo u omita el informe.</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Mean speed of the tracks</source>
      <translation>Velocidad media de las trayectorias</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Convergence</source>
      <translation>Convergencia</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Iteration</source>
      <translation>Iteración</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Relative change of the objective</source>
      <translation>Cambio relativo de la función objetivo</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Stop criterion</source>
      <translation>Criterio de parada</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Histogram of the residual E</source>
      <translation>Histograma del residuo E</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>% of pixels</source>
      <translation>% de píxeles</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Frame D</source>
      <translation>Fotograma D</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Background B</source>
      <translation>Fondo B</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Foreground S</source>
      <translation>Primer plano S</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Residual E</source>
      <translation>Residuo E</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>D = B + S + E. Of a large scene, only a part is shown.</source>
      <translation>D = B + S + E. De una escena grande solo se muestra una parte.</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>{count} frames</source>
      <translation>{count} fotogramas</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Threshold</source>
      <translation>Umbral</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Batch length</source>
      <translation>Longitud de lote</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Rank</source>
      <translation>Rango</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Seconds</source>
      <translation>Segundos</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Thresholds chosen on frames</source>
      <translation>Fotogramas usados para elegir los umbrales</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Choosing the threshold on the first frames</source>
      <translation>Elección del umbral con los primeros fotogramas</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Frame {number}</source>
      <translation>Fotograma {number}</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Rank of B</source>
      <translation>Rango de B</translation>
    </message>
    <message>
      <location filename="../evaluation/rule.py" />
      <source>Match by an IoU above 0 and at most 1, or by a distance above 0.</source>
      <translation>Empareje por un IoU mayor que 0 y como máximo 1, o por una distancia mayor que 0.</translation>
    </message>
    <message>
      <location filename="../evaluation/rule.py" />
      <source>One to one in each frame, IoU of at least {threshold:g}</source>
      <translation>Una a una en cada fotograma, IoU de al menos {threshold:g}</translation>
    </message>
    <message>
      <location filename="../evaluation/rule.py" />
      <source>One to one in each frame, centres less than {threshold:g} {unit} apart</source>
      <translation>Una a una en cada fotograma, centros a menos de {threshold:g} {unit}</translation>
    </message>
    <message>
      <location filename="../geo/alignment.py" />
      <source>The stack comes from a newer E-LSD. Update the plugin.</source>
      <translation>La pila procede de un E-LSD más reciente. Actualice el complemento.</translation>
    </message>
    <message>
      <location filename="../geo/alignment.py" />
      <source>The stack's frame transforms are damaged. Build the stack again.</source>
      <translation>Las transformaciones de los fotogramas de la pila están dañadas. Vuelva a construir la pila.</translation>
    </message>
    <message>
      <location filename="../geo/gdal_errors.py" />
      <source>{name} cannot be read: {cause}. Check the file, or copy or download it again.</source>
      <translation>No se puede leer {name}: {cause}. Compruebe el archivo, o vuelva a copiarlo o descargarlo.</translation>
    </message>
    <message>
      <location filename="../geo/gdal_errors.py" />
      <source>the file is truncated</source>
      <translation>el archivo está truncado</translation>
    </message>
    <message>
      <location filename="../geo/gdal_errors.py" />
      <source>The name {name} is not UTF-8. Rename it.</source>
      <translation>El nombre {name} no es UTF-8. Cámbielo.</translation>
    </message>
    <message>
      <location filename="../geo/gdal_errors.py" />
      <source>unknown format</source>
      <translation>formato desconocido</translation>
    </message>
    <message>
      <location filename="../geo/geodesy.py" />
      <source>“{text}” is not a known CRS. Give it as WKT or as an EPSG code.</source>
      <translation>«{text}» no es un SRC conocido. Indíquelo como WKT o como código EPSG.</translation>
    </message>
    <message>
      <location filename="../geo/geodesy.py" />
      <source>There is no transformation from {source} to {target}. Use one CRS.</source>
      <translation>No hay ninguna transformación de {source} a {target}. Use un solo SRC.</translation>
    </message>
    <message>
      <location filename="../geo/georeference.py" />
      <source>The geotransform gives pixels no area. Correct or remove it.</source>
      <translation>La geotransformación da píxeles sin área. Corríjala o elimínela.</translation>
    </message>
    <message>
      <location filename="../geo/georeference.py" />
      <source>The georeferencing was written by a newer E-LSD. Update the plugin.</source>
      <translation>La georreferenciación la escribió un E-LSD más reciente. Actualice el complemento.</translation>
    </message>
    <message>
      <location filename="../geo/georeference.py" />
      <source>The stored georeferencing is damaged. Build the stack again.</source>
      <translation>La georreferenciación guardada está dañada. Vuelva a construir la pila.</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>only a GeoPackage can hold a named table</source>
      <translation>solo un GeoPackage puede contener una tabla con nombre</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>it was cut short, perhaps because the disk is full</source>
      <translation>quedó truncado, quizá porque el disco está lleno</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>only {found} of its {count} features were stored</source>
      <translation>solo se guardaron {found} de sus {count} objetos</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>the file is not a GeoPackage</source>
      <translation>el archivo no es un GeoPackage</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>a raster in it has the same name</source>
      <translation>contiene un ráster con el mismo nombre</translation>
    </message>
    <message>
      <location filename="../imagery/bands.py" />
      <source>{name} has {count} bands. If it is one frame, choose a band. If it has a band per frame, give it alone.</source>
      <translation>{name} tiene {count} bandas. Si es un solo fotograma, elija una banda. Si tiene una banda por fotograma, indíquelo como única entrada.</translation>
    </message>
    <message>
      <location filename="../imagery/clip.py" />
      <source>{name} must be a whole number from 1, not {value}.</source>
      <translation>{name} debe ser un número entero de 1 en adelante, no {value}.</translation>
    </message>
    <message>
      <location filename="../imagery/clip.py" />
      <source>The first frame ({first}) comes after the last ({last}).</source>
      <translation>El primer fotograma ({first}) es posterior al último ({last}).</translation>
    </message>
    <message>
      <location filename="../imagery/clip.py" />
      <source>The frame rate must be above zero, not {value}.</source>
      <translation>La frecuencia de fotogramas debe ser mayor que cero, no {value}.</translation>
    </message>
    <message>
      <location filename="../imagery/colour.py" />
      <source>There is no band {band}: the frames of {name} have {count}.</source>
      <translation>No existe la banda {band}: los fotogramas de {name} tienen {count}.</translation>
    </message>
    <message>
      <location filename="../imagery/exposure.py" />
      <source>Frames whose exposure was levelled to the reference frame's: {count}, from frame {first} on. Their contrast was {low:.3g} to {high:.3g} times the reference's.</source>
      <translation>Fotogramas cuya exposición se igualó a la del fotograma de referencia: {count}, a partir del fotograma {first}. Su contraste era de {low:.3g} a {high:.3g} veces el de la referencia.</translation>
    </message>
    <message>
      <location filename="../imagery/ffmpeg.py" />
      <source>Video files need the program ffmpeg, and {program} cannot be run. Install it (Windows: winget install ffmpeg; macOS: brew install ffmpeg; Debian, Ubuntu: apt install ffmpeg), or give its path in Options &gt; Processing &gt; Providers &gt; E-LSD.</source>
      <translation>Los archivos de vídeo necesitan el programa ffmpeg, y no se puede ejecutar {program}. Instálelo (Windows: winget install ffmpeg; macOS: brew install ffmpeg; Debian, Ubuntu: apt install ffmpeg) o indique su ruta en Opciones &gt; Procesos &gt; Proveedores &gt; E-LSD.</translation>
    </message>
    <message>
      <location filename="../imagery/frame_index.py" />
      <source>A frame index needs a header with “name” and with “datetime” or “geom”, and a row for each frame.</source>
      <translation>Un índice de fotogramas necesita un encabezado con «name» y con «datetime» o «geom», y una fila por fotograma.</translation>
    </message>
    <message>
      <location filename="../imagery/frame_index.py" />
      <source>{name} is also on line {line}, with other values. Remove one row.</source>
      <translation>{name} también está en la línea {line}, con otros valores. Elimine una de las filas.</translation>
    </message>
    <message>
      <location filename="../imagery/frame_index.py" />
      <source>Two frames have the same time: the fractions of a second are lost. Use the index as it was delivered.</source>
      <translation>Dos fotogramas tienen la misma hora: se han perdido las fracciones de segundo. Use el índice tal como se entregó.</translation>
    </message>
    <message>
      <location filename="../imagery/frame_index.py" />
      <source>The footprint is not a POLYGON of four corners, each a longitude and a latitude. Use the index as it was delivered.</source>
      <translation>La huella no es un POLYGON de cuatro esquinas, cada una con longitud y latitud. Use el índice tal como se entregó.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>{count} control points in {file}</source>
      <translation>{count} puntos de control en {file}</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The control points in {file} disagree by up to {error:.1f} pixels, most on line {line}. Check them in the Georeferencer.</source>
      <translation>Los puntos de control de {file} discrepan hasta {error:.1f} píxeles, sobre todo en la línea {line}. Revíselos en el Georreferenciador.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The point lies {error:.0f} pixels from where the other points put it. Correct or remove it.</source>
      <translation>El punto está a {error:.0f} píxeles de donde lo sitúan los demás puntos. Corríjalo o elimínelo.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The CRS is in degrees, but the control points are not. Correct the CRS.</source>
      <translation>El SRC está en grados, pero los puntos de control no. Corrija el SRC.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>Three or more control points are needed, and not in a line. Add some.</source>
      <translation>Se necesitan tres o más puntos de control no alineados. Añada algunos.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The point lies outside the frame of {width}×{height} pixels. Use points that were placed on a frame of this clip.</source>
      <translation>El punto queda fuera del fotograma de {width}×{height} píxeles. Use puntos colocados sobre un fotograma de esta secuencia.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The points all lie within a few pixels. Spread them over the frame.</source>
      <translation>Todos los puntos están a pocos píxeles entre sí. Repártalos por el fotograma.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/footprint.py" />
      <source>The footprint crosses itself or has no area. Correct the order of corners.</source>
      <translation>La huella se cruza a sí misma o no tiene área. Corrija el orden de las esquinas.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/footprint.py" />
      <source>The footprint in {file} does not start at the frame's top-left corner, so the result may be upside down. Check it against a map, or give control points.</source>
      <translation>La huella de {file} no empieza en la esquina superior izquierda del fotograma, así que el resultado puede quedar al revés. Compruébelo con un mapa o indique puntos de control.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/footprint.py" />
      <source>the footprint in {file}</source>
      <translation>la huella de {file}</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/footprint.py" />
      <source>The footprint in {file} makes a pixel {measured:.2f} m, but its gsd is {stated:.2f} m. If the frames were cropped, give control points instead.</source>
      <translation>La huella de {file} da un píxel de {measured:.2f} m, pero su gsd es {stated:.2f} m. Si los fotogramas se recortaron, indique puntos de control en su lugar.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/frame_raster.py" />
      <source>{file} does not match the frame. Give a georeferenced copy of one whole frame, or its points file.</source>
      <translation>{file} no coincide con el fotograma. Indique una copia georreferenciada de un fotograma completo, o su archivo de puntos.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/frame_raster.py" />
      <source>{file} does not look like the frame, but has its size and is used as it is.</source>
      <translation>{file} no se parece al fotograma, pero tiene su tamaño y se usa tal cual.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/geotransform.py" />
      <source>the geotransform or world file of {file}</source>
      <translation>la geotransformación o el archivo world de {file}</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/geotransform.py" />
      <source>A world file needs six numbers, one to a line.</source>
      <translation>Un archivo world necesita seis números, uno por línea.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/plausibility.py" />
      <source>The frame is a mirror image on the map, by {source}. X and Y may be swapped, or the rows counted upward. If so, positions, speeds and headings are wrong.</source>
      <translation>El fotograma queda como una imagen especular en el mapa, según {source}. Puede que X e Y estén intercambiadas o que las filas se cuenten hacia arriba. En tal caso, las posiciones, las velocidades y los rumbos son erróneos.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/plausibility.py" />
      <source>The shape from {source} does not fit the frame: a pixel is {ratio:.1f} times as long as it is wide. Unless the view is {angle:.0f}° from the vertical, speeds are wrong.</source>
      <translation>La forma que resulta de {source} no encaja con el fotograma: un píxel es {ratio:.1f} veces más largo que ancho. Salvo que la vista esté a {angle:.0f}° de la vertical, las velocidades son erróneas.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/plausibility.py" />
      <source>The coordinates in {file} are rounded to {step}, which makes speeds uncertain by up to {share:.0%}. Give them with more digits.</source>
      <translation>Las coordenadas de {file} están redondeadas a {step}, lo que da a las velocidades una incertidumbre de hasta el {share:.0%}. Indíquelas con más cifras.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/points_file.py" />
      <source>“enable” is “{text}”. Make it 1 or 0, and check the row's separators.</source>
      <translation>«enable» es «{text}». Ponga 1 o 0 y compruebe los separadores de la fila.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/points_file.py" />
      <source>The CRS cannot be read. Save the points again in QGIS, or give the CRS.</source>
      <translation>No se puede leer el SRC. Vuelva a guardar los puntos en QGIS o indique el SRC.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>The RPCs lack {key}. The file may be cut short: get a fresh copy.</source>
      <translation>A los RPC les falta {key}. Puede que el archivo esté truncado: consiga una copia nueva.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>The RPCs do not place this frame. Check that they belong to it.</source>
      <translation>Los RPC no permiten ubicar este fotograma. Compruebe que le corresponden.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>The ground height must be from {low:g} to {high:g} metres.</source>
      <translation>La altura del terreno debe estar entre {low:g} y {high:g} metros.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>the RPCs in {file}, on the DEM {dem}</source>
      <translation>los RPC de {file}, sobre el MDE {dem}</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>The ground is taken to be {height:.0f} m high. Give its height or a DEM: a wrong height shifts every position, though not the speeds.</source>
      <translation>Se supone que el terreno está a {height:.0f} m de altura. Indique su altura o un MDE: una altura errónea desplaza todas las posiciones, aunque no altera las velocidades.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>the RPCs in {file}, at a height of {height:.0f} m</source>
      <translation>los RPC de {file}, a una altura de {height:.0f} m</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/terrain.py" />
      <source>The DEM {file} does not cover the frames. Give another, or a height.</source>
      <translation>El MDE {file} no cubre los fotogramas. Indique otro, o una altura.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/terrain.py" />
      <source>The DEM {file} has no CRS. Give it one, or give a height.</source>
      <translation>El MDE {file} no tiene SRC. Asígnele uno o indique una altura.</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/terrain.py" />
      <source>The DEM lacks {share:.0%} of the frame, taken to be {height:.0f} m high.</source>
      <translation>El MDE no cubre el {share:.0%} del fotograma, donde se supone una altura de {height:.0f} m.</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>Too few frames in {name}: {count}. Telling movers from the background takes at least {minimum}, and works best with 20 or more.</source>
      <translation>Hay muy pocos fotogramas en {name}: {count}. Para distinguir del fondo lo que se mueve hacen falta al menos {minimum}, y funciona mejor con 20 o más.</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>{name} has more than {limit:,} frames. Split it into shorter clips.</source>
      <translation>{name} tiene más de {limit:,} fotogramas. Divídalo en secuencias más cortas.</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>{name} is {width} × {height} pixels, past the limit of {limit:,} pixels a frame. Crop the frames.</source>
      <translation>{name} mide {width} × {height} píxeles y supera el límite de {limit:,} píxeles por fotograma. Recorte los fotogramas.</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>{name} holds more than {limit:,} files. Put the frames in their own folder.</source>
      <translation>{name} contiene más de {limit:,} archivos. Ponga los fotogramas en su propia carpeta.</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>{name} unpacks to {size:,.1f} GB, past the limit of {limit:,.1f} GB. Unpack the part you need, and choose its folder.</source>
      <translation>{name} ocupa {size:,.1f} GB al descomprimirse y supera el límite de {limit:,.1f} GB. Descomprima la parte que necesite y elija su carpeta.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/archive.py" />
      <source>the zip is truncated or damaged</source>
      <translation>el zip está truncado o dañado</translation>
    </message>
    <message>
      <location filename="../imagery/opening/archive.py" />
      <source>it has a password</source>
      <translation>tiene contraseña</translation>
    </message>
    <message>
      <location filename="../imagery/opening/archive.py" />
      <source>{name} unpacks to {size:,.1f} GB, more than is free in {folder}.</source>
      <translation>{name} ocupa {size:,.1f} GB al descomprimirse, más que el espacio libre en {folder}.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/archive.py" />
      <source>{name} cannot be unpacked: {cause}. Unpack the zip, and choose its folder.</source>
      <translation>No se puede descomprimir {name}: {cause}. Descomprima el zip y elija su carpeta.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>There is no georeferencing, so results are in pixels.</source>
      <translation>No hay georreferenciación, así que los resultados están en píxeles.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>Georeferencing comes from {source}.</source>
      <translation>Origen de la georreferenciación: {source}.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>The georeferencing names no CRS. Give one to get speeds and headings.</source>
      <translation>La georreferenciación no indica ningún SRC. Indique uno para obtener velocidades y rumbos.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>The CRS is in degrees, but the coordinates are not. Correct the CRS.</source>
      <translation>El SRC está en grados, pero las coordenadas no. Corrija el SRC.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>The DEM is not used, since the georeferencing is not from RPCs.</source>
      <translation>No se usa el MDE, porque la georreferenciación no procede de RPC.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>{file} holds no georeferencing. Give a points file with its header line, RPCs, a frame index or a georeferenced raster of one frame.</source>
      <translation>{file} no contiene georreferenciación. Indique un archivo de puntos con su línea de encabezado, RPC, un índice de fotogramas o un ráster georreferenciado de un fotograma.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>Give the frames as a folder, a file, a list of files, a dataset or an array.</source>
      <translation>Indique los fotogramas como carpeta, archivo, lista de archivos, conjunto de datos o matriz.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>the dataset</source>
      <translation>el conjunto de datos</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>{name} does not exist.</source>
      <translation>{name} no existe.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>the file is empty</source>
      <translation>el archivo está vacío</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>{name} is a zip inside zips. Unpack it first.</source>
      <translation>{name} es un zip dentro de otros zip. Descomprímalo primero.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>Reading {file} in {name}.</source>
      <translation>Leyendo {file} en {name}.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>the chosen layers</source>
      <translation>las capas elegidas</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>The frame index has no row for {names}.</source>
      <translation>El índice de fotogramas no tiene ninguna fila para {names}.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>Frames seem to be missing after {names}. A frame rate gives wrong speeds across a gap.</source>
      <translation>Parece que faltan fotogramas después de {names}. Una frecuencia de fotogramas da velocidades erróneas donde hay un hueco.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>{name} holds several clips: {clips}. Choose one, unpacking it if need be.</source>
      <translation>{name} contiene varias secuencias: {clips}. Elija una, descomprimiéndola si es necesario.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>Left out, as not frames ({count}): {names}</source>
      <translation>Excluidos por no ser fotogramas ({count}): {names}</translation>
    </message>
    <message>
      <location filename="../imagery/opening/frame_choice.py" />
      <source>{name} holds several series of frames: {series}. Give each a folder of its own, or choose one series as layers.</source>
      <translation>{name} contiene varias series de fotogramas: {series}. Ponga cada una en su propia carpeta o elija una serie como capas.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/grids.py" />
      <source>{name} does not overlap {reference}. Choose frames of one scene, and check their georeferencing.</source>
      <translation>{name} no se solapa con {reference}. Elija fotogramas de una misma escena y compruebe su georreferenciación.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/grids.py" />
      <source>{name} is {size} pixels but {reference} is {reference_size}. Leave out the pictures that are not frames of this clip.</source>
      <translation>{name} mide {size} píxeles, pero {reference} mide {reference_size}. Excluya las imágenes que no sean fotogramas de esta secuencia.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>Opening the frames</source>
      <translation>Abriendo los fotogramas</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{count} frames of {width} × {height} pixels from {name}, in order: {names}</source>
      <translation>{count} fotogramas de {width} × {height} píxeles (origen: {name}), en este orden: {names}</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{file} lies beside the frames. To use it, give it as the georeferencing file.</source>
      <translation>{file} está junto a los fotogramas. Para usarlo, indíquelo como archivo de georreferenciación.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{name} ends at frame {last}.</source>
      <translation>{name} termina en el fotograma {last}.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>the chosen range</source>
      <translation>el intervalo elegido</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{file} is taken to belong to frame {number}.</source>
      <translation>Se supone que {file} corresponde al fotograma {number}.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>There is no frame {number}: {name} has frames {first} to {last}.</source>
      <translation>No existe el fotograma {number}: {name} tiene los fotogramas {first} a {last}.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>GDAL warns about {name}: {warning}</source>
      <translation>GDAL advierte sobre {name}: {warning}</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{name} is a finished stack, which keeps the georeferencing it was built with. To change that, build it again from the frames.</source>
      <translation>{name} es una pila terminada, que conserva la georreferenciación con la que se construyó. Para cambiarla, vuelva a construirla a partir de los fotogramas.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>The stack is already aligned.</source>
      <translation>La pila ya está alineada.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/reference_frame.py" />
      <source>{first} ({first_type}) and {second} ({second_type}) have different scales of values. Save all the frames at one bit depth.</source>
      <translation>{first} ({first_type}) y {second} ({second_type}) tienen escalas de valores distintas. Guarde todos los fotogramas con la misma profundidad de bits.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the frame rate given</source>
      <translation>la frecuencia de fotogramas indicada</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The date tells when the file was made. If that is wrong, give the start time.</source>
      <translation>La fecha indica cuándo se creó el archivo. Si no es la correcta, indique la hora de inicio.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The frame index does not time the frames. {problem}</source>
      <translation>El índice de fotogramas no da el tiempo de los fotogramas. {problem}</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The start time and frame rate give no valid date.</source>
      <translation>La hora de inicio y la frecuencia de fotogramas no dan una fecha válida.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the stack</source>
      <translation>la pila</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the frame index</source>
      <translation>el índice de fotogramas</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the raster metadata</source>
      <translation>los metadatos del ráster</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the frames' names</source>
      <translation>los nombres de los fotogramas</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the video file</source>
      <translation>el archivo de vídeo</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>If the video plays faster or slower than it was captured, give the frame rate.</source>
      <translation>Si el vídeo se reproduce más rápido o más lento de lo que se capturó, indique la frecuencia de fotogramas.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the files' date tags</source>
      <translation>las marcas de fecha de los archivos</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>These may tell when the files were saved. If so, give the frame rate.</source>
      <translation>Puede que indiquen cuándo se guardaron los archivos. Si es así, indique la frecuencia de fotogramas.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>Frames with no time of their own ({count}) are timed from their neighbours.</source>
      <translation>A los fotogramas sin tiempo propio ({count}) se les asigna uno a partir de sus vecinos.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The times from {origin} run backwards after frame {number}, so they are not used. Check that the frames are in order.</source>
      <translation>Los tiempos (origen: {origin}) retroceden tras el fotograma {number}, así que no se usan. Compruebe que los fotogramas estén en orden.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The frames have no usable times. Give the frame rate to get times and speeds.</source>
      <translation>Los fotogramas no tienen tiempos utilizables. Indique la frecuencia de fotogramas para obtener tiempos y velocidades.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>Times come from {origin}: {rate:.4g} frames a second.</source>
      <translation>Tiempos según {origin}: {rate:.4g} fotogramas por segundo.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>Frame 1 is at {time}.</source>
      <translation>El fotograma 1 corresponde a {time}.</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The date is unknown. Give the start time to get it.</source>
      <translation>Se desconoce la fecha. Indique la hora de inicio para obtenerla.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/arrays.py" />
      <source>An array of frames must be real numbers, as (frame, row, column) or (frame, row, column, colour). This is {dtype} of shape {shape}.</source>
      <translation>Una matriz de fotogramas debe contener números reales, como (fotograma, fila, columna) o (fotograma, fila, columna, color). Esta es {dtype}, de forma {shape}.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/arrays.py" />
      <source>the array</source>
      <translation>la matriz</translation>
    </message>
    <message>
      <location filename="../imagery/readers/band_stack.py" />
      <source>{name} is one colour picture, not a clip. Choose the folder of frames, several layers, or a video. If its bands are frames, save it with PHOTOMETRIC=MINISBLACK.</source>
      <translation>{name} es una sola imagen en color, no una secuencia. Elija la carpeta de fotogramas, varias capas o un vídeo. Si sus bandas son fotogramas, guárdela con PHOTOMETRIC=MINISBLACK.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/band_stack.py" />
      <source>{name} has three bands, like one colour picture. Choose the folder of frames, several layers, or a video. If its bands are frames, give the frame rate.</source>
      <translation>{name} tiene tres bandas, como una sola imagen en color. Elija la carpeta de fotogramas, varias capas o un vídeo. Si sus bandas son fotogramas, indique la frecuencia de fotogramas.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/band_stack.py" />
      <source>The {count} bands of {name} are read as frames. If they are the colours of one picture, the result means nothing.</source>
      <translation>Las {count} bandas de {name} se leen como fotogramas. Si son los colores de una sola imagen, el resultado carece de sentido.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/gif.py" />
      <source>the file is damaged</source>
      <translation>el archivo está dañado</translation>
    </message>
    <message>
      <location filename="../imagery/readers/netcdf.py" />
      <source>{name} has several variables. Set the band to the number of one: {variables}.</source>
      <translation>{name} tiene varias variables. Indique como banda el número de una de ellas: {variables}.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/netcdf.py" />
      <source>{name} has no map coordinates. Its rows are read as QGIS draws them.</source>
      <translation>{name} no tiene coordenadas de mapa. Sus filas se leen tal como las dibuja QGIS.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/netcdf.py" />
      <source>{name} has no variable whose dimensions are time, y and x, in that order.</source>
      <translation>{name} no tiene ninguna variable cuyas dimensiones sean tiempo, y, x, en ese orden.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/pictures.py" />
      <source>{name} holds several images, so it is not one frame. Give it alone.</source>
      <translation>{name} contiene varias imágenes, así que no es un solo fotograma. Indíquelo como única entrada.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video.py" />
      <source>{name} is turned as a player shows it, by {angle:g}°.</source>
      <translation>{name} se gira {angle:g}°, tal como lo muestra un reproductor.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video.py" />
      <source>{name} is stretched as a player shows it, to {width} × {height} pixels.</source>
      <translation>{name} se estira como lo muestra un reproductor, a {width} × {height} píxeles.</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video.py" />
      <source>it lists {count} frames but decodes to another number</source>
      <translation>declara {count} fotogramas, pero al decodificarlo se obtiene otro número</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video_probe.py" />
      <source>it holds no video</source>
      <translation>no contiene vídeo</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video_probe.py" />
      <source>{name} is a playlist, or in a container that E-LSD does not read. Choose the video itself, as MP4, MOV, MKV, AVI or MPEG-TS.</source>
      <translation>{name} es una lista de reproducción, o está en un contenedor que E-LSD no lee. Elija el propio vídeo, en MP4, MOV, MKV, AVI o MPEG-TS.</translation>
    </message>
    <message>
      <location filename="../imagery/sidecars.py" />
      <source>{file} is missing or damaged. Get a fresh copy.</source>
      <translation>{file} falta o está dañado. Consiga una copia nueva.</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frames that repeat the one before: {names}</source>
      <translation>Fotogramas que repiten el anterior: {names}</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frames with too little detail to align: {names}</source>
      <translation>Fotogramas con muy poco detalle para alinearlos: {names}</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Blank frames, left out: {names}</source>
      <translation>Fotogramas en blanco, excluidos: {names}</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frames that could not be aligned, left out: {names}</source>
      <translation>Fotogramas que no se pudieron alinear, excluidos: {names}</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frame {number}, which the georeferencing belongs to, matches no other frame. Places on the map may be wrong: georeference another frame.</source>
      <translation>El fotograma {number}, al que pertenece la georreferenciación, no coincide con ningún otro. Las posiciones en el mapa pueden ser erróneas: georreferencie otro fotograma.</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>The frames have a plain border of value {value}. It is treated as missing.</source>
      <translation>Los fotogramas tienen un borde liso de valor {value}. Se trata como datos ausentes.</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Marks that are fixed to the frame, such as a grid, a caption or dead pixels, are treated as missing: {count:,} pixels, or {share:.2%} of the frame.</source>
      <translation>Las marcas fijas en el fotograma, como una cuadrícula, un rótulo o píxeles muertos, se tratan como datos ausentes: {count:,} píxeles, el {share:.2%} del fotograma.</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>The clip cuts to another scene at frame {names}. No track crosses a cut.</source>
      <translation>El vídeo corta a otra escena en el fotograma {names}. Ninguna trayectoria cruza un corte.</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frames {names} show other ground than the georeferenced frame, so their places on the map are wrong. Run them on their own, with georeferencing of their own.</source>
      <translation>Los fotogramas {names} muestran un terreno distinto al del fotograma georreferenciado, por lo que sus posiciones en el mapa son erróneas. Procéselos aparte, con su propia georreferenciación.</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Stabilised {drift:.1f} px of drift. Residual misalignment: {median:.2f} px, and {worst:.2f} px in the worst frame.</source>
      <translation>Se corrigieron {drift:.1f} px de deriva. Error de alineación residual: {median:.2f} px, y {worst:.2f} px en el peor fotograma.</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>The view travels {travel:,.0f} px. Far from frame {number}, places rest on a chain of alignments, and their error grows with the distance.</source>
      <translation>La vista recorre {travel:,.0f} px. Lejos del fotograma {number}, las posiciones dependen de una cadena de alineaciones y su error crece con la distancia.</translation>
    </message>
    <message>
      <location filename="../imagery/stack_format.py" />
      <source>{name} is a compressed video for playing, and has lost faint detail. Choose the clip that it was made from.</source>
      <translation>{name} es un vídeo comprimido para reproducir y ha perdido los detalles tenues. Elija el clip del que se hizo.</translation>
    </message>
    <message>
      <location filename="../imagery/stack_format.py" />
      <source>{name} is in stack format {version}, and this E-LSD reads format {known}. Update the plugin, or build the stack again.</source>
      <translation>{name} está en el formato de pila {version} y este E-LSD lee el formato {known}. Actualice el complemento o vuelva a construir la pila.</translation>
    </message>
    <message>
      <location filename="../imagery/stack_format.py" />
      <source>its record of the frames is damaged</source>
      <translation>su registro de los fotogramas está dañado</translation>
    </message>
    <message>
      <location filename="../imagery/stack_format.py" />
      <source>{name} was changed or converted after E-LSD wrote it. It is read as a plain stack: frame numbers and pixel positions are its own, not the original frames'.</source>
      <translation>{name} se modificó o convirtió después de que E-LSD lo escribiera. Se lee como una pila simple: los números de fotograma y las posiciones en píxeles son los suyos, no los de los fotogramas originales.</translation>
    </message>
    <message>
      <location filename="../imagery/writing/film_output.py" />
      <source>{path} must end in .mp4 or .gif.</source>
      <translation>{path} debe terminar en .mp4 o .gif.</translation>
    </message>
    <message>
      <location filename="../imagery/writing/film_output.py" />
      <source>{program} has none of the encoders that this film needs: {encoders}. Install a full build of ffmpeg, or choose the other format.</source>
      <translation>{program} no tiene ninguno de los codificadores que necesita esta película: {encoders}. Instale una versión completa de ffmpeg o elija el otro formato.</translation>
    </message>
    <message>
      <location filename="../imagery/writing/film_output.py" />
      <source>This ffmpeg lacks H.264, so web browsers will not play the film.</source>
      <translation>Este ffmpeg no tiene H.264, así que los navegadores no reproducirán la película.</translation>
    </message>
    <message>
      <location filename="../imagery/writing/raster_output.py" />
      <source>{name} is not a format that can hold this raster. Use one of: {formats}.</source>
      <translation>{name} no es un formato que admita este ráster. Use uno de estos: {formats}.</translation>
    </message>
    <message>
      <location filename="../pipeline/__init__.py" />
      <source>E-LSD needs GDAL's Python bindings, which cannot be loaded: {cause}. They must match the GDAL library, so get them with it. With conda: conda install -c conda-forge gdal. On Debian or Ubuntu: apt install python3-gdal, and make the virtual environment with --system-site-packages. On Windows: use the Python of the OSGeo4W Shell.</source>
      <translation>E-LSD necesita los enlaces de Python de GDAL, que no se pueden cargar: {cause}. Deben corresponder a la biblioteca GDAL, así que obténgalos con ella. Con conda: conda install -c conda-forge gdal. En Debian o Ubuntu: apt install python3-gdal, y cree el entorno virtual con --system-site-packages. En Windows: use el Python de OSGeo4W Shell.</translation>
    </message>
    <message>
      <location filename="../pipeline/compare.py" />
      <source>No threshold finds any label on the first frames.</source>
      <translation>Ningún umbral encuentra ninguna etiqueta en los primeros fotogramas.</translation>
    </message>
    <message>
      <location filename="../pipeline/decomposing.py" />
      <source>The {part} written with {path} was not found. Choose it as an input, or run Decompose again and keep all three outputs.</source>
      <translation>No se encontró el {part} escrito con {path}. Elíjalo como entrada, o ejecute de nuevo Descomponer y conserve las tres salidas.</translation>
    </message>
    <message>
      <location filename="../pipeline/decomposing.py" />
      <source>{path} and {other} come from different runs. Choose those of one run.</source>
      <translation>{path} y {other} proceden de ejecuciones distintas. Elija los de una misma ejecución.</translation>
    </message>
    <message>
      <location filename="../pipeline/decomposing.py" />
      <source>{path} is not the {part} of a decomposition. Choose that output of Decompose.</source>
      <translation>{path} no es la salida {part} de una descomposición. Elija esa salida de «Descomponer».</translation>
    </message>
    <message>
      <location filename="../pipeline/detecting.py" />
      <source>Writing rasters</source>
      <translation>Escritura de rásteres</translation>
    </message>
    <message>
      <location filename="../pipeline/detecting.py" />
      <source>Tracking</source>
      <translation>Seguimiento</translation>
    </message>
    <message>
      <location filename="../pipeline/detecting.py" />
      <source>Detections: {count}. Tracks: {tracks}.</source>
      <translation>Detecciones: {count}. Trayectorias: {tracks}.</translation>
    </message>
    <message>
      <location filename="../pipeline/detecting.py" />
      <source>Seconds by stage, added up over the tasks: {seconds}</source>
      <translation>Segundos por etapa, sumados entre las tareas: {seconds}</translation>
    </message>
    <message>
      <location filename="../pipeline/exporting.py" />
      <source>the name of a GeoPackage ends in .gpkg</source>
      <translation>el nombre de un GeoPackage termina en .gpkg</translation>
    </message>
    <message>
      <location filename="../pipeline/exporting.py" />
      <source>This needs GeoPandas. Install it: pip install geopandas</source>
      <translation>Esto necesita GeoPandas. Instálelo: pip install geopandas</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Stabilising</source>
      <translation>Estabilizando</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Finding vehicles</source>
      <translation>Buscando vehículos</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Decomposing</source>
      <translation>Descomposición</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Working on {width} × {height} pixels. Tiles: {tiles}. Time windows: {spans}.</source>
      <translation>Procesando {width} × {height} píxeles. Teselas: {tiles}. Ventanas temporales: {spans}.</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Resumed: {resumed} of {count} tiles came from the work folder.</source>
      <translation>Reanudado: {resumed} de {count} teselas se tomaron de la carpeta de trabajo.</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>No finished tile in the work folder belongs to this run. There was none, or the inputs, the parameters or the version of E-LSD have changed.</source>
      <translation>Ninguna tesela terminada de la carpeta de trabajo pertenece a esta ejecución. No había ninguna, o han cambiado las entradas, los parámetros o la versión de E-LSD.</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Solved with the {engine} engine. Noise: {noise:.3g}. Rank: {rank}. Iterations: {iterations}.</source>
      <translation>Resuelto con el motor {engine}. Ruido: {noise:.3g}. Rango: {rank}. Iteraciones: {iterations}.</translation>
    </message>
    <message>
      <location filename="../pipeline/labelled_clip.py" />
      <source>{count} lie within the frames and the area used.</source>
      <translation>{count} están dentro de los fotogramas y del área usados.</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} gives corners, but not the frame's size</source>
      <translation>{file} da las esquinas, pero no el tamaño del fotograma</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} belongs to frame {number}, which the run did not use. Georeference a snapshot of frame {first}, or give the georeferenced frame.</source>
      <translation>{file} pertenece al fotograma {number}, que la ejecución no usó. Georreferencie una instantánea del fotograma {first} o indique el fotograma georreferenciado.</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{layer} is on a map already</source>
      <translation>{layer} ya está en un mapa</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} does not place frame {number}. Check the file.</source>
      <translation>{file} no sitúa el fotograma {number}. Revise el archivo.</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{cause}. Give the Video that was written with the detections as well.</source>
      <translation>{cause}. Indique también el Vídeo que se escribió con las detecciones.</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{layer} and {video} come from different runs, or one was moved to another CRS since. Choose the Detections and the Video of one run.</source>
      <translation>{layer} y {video} proceden de ejecuciones distintas, o uno se pasó después a otro SRC. Elija las Detecciones y el Vídeo de una misma ejecución.</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>No detection tells where frame {number} lay</source>
      <translation>Ninguna detección indica dónde estaba el fotograma {number}</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>The drift up to frame {number} is estimated from its {count} detections. For an exact result, give the run's Video as well.</source>
      <translation>La deriva hasta el fotograma {number} se estima a partir de sus {count} detecciones. Para un resultado exacto, indique también el Vídeo de la ejecución.</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} was warped, and must be matched to the frame</source>
      <translation>{file} se remuestreó y hay que emparejarlo con el fotograma</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} is taken to have the frame's own pixels. If it was warped, give the run's Video as well.</source>
      <translation>Se supone que {file} tiene los píxeles propios del fotograma. Si se remuestreó, indique también el Vídeo de la ejecución.</translation>
    </message>
    <message>
      <location filename="../pipeline/resources.py" />
      <source>This job needs {needed:,.1f} GB of memory, and there is {present:,.1f} GB. Lower the memory budget, or choose a smaller extent or fewer frames.</source>
      <translation>Esta tarea necesita {needed:,.1f} GB de memoria y hay {present:,.1f} GB. Reduzca el límite de memoria, o elija una extensión menor o menos fotogramas.</translation>
    </message>
    <message>
      <location filename="../pipeline/resources.py" />
      <source>This job needs {needed} on the disk of {folder}, which has {free} free. Free some space, or put the work folder or the outputs on another disk.</source>
      <translation>Este trabajo necesita {needed} en el disco de {folder}, que tiene {free} libres. Libere espacio, o ponga la carpeta de trabajo o las salidas en otro disco.</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Detection run</source>
      <translation>Ejecución de la detección</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>The solver</source>
      <translation>El solucionador</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>The solver stopped before it converged. Allow more iterations.</source>
      <translation>El solucionador se detuvo antes de converger. Permita más iteraciones.</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Parameters</source>
      <translation>Parámetros</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Seconds by stage</source>
      <translation>Segundos por etapa</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Reading and stabilising</source>
      <translation>Lectura y estabilización</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Warping</source>
      <translation>Remuestreo</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Finding objects</source>
      <translation>Búsqueda de objetos</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Median speed (km/h)</source>
      <translation>Velocidad mediana (km/h)</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Detections by frame</source>
      <translation>Detecciones por fotograma</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Noise level</source>
      <translation>Nivel de ruido</translation>
    </message>
    <message>
      <location filename="../pipeline/settings.py" />
      <source>{name} must be at least {low}, not {value}.</source>
      <translation>{name} debe ser al menos {low}, no {value}.</translation>
    </message>
    <message>
      <location filename="../pipeline/stacks.py" />
      <source>The rasters keep the extent of the reference frame, which leaves out {share:.0%} of what the frames show. Choose “Rasters cover the whole footprint” to keep it.</source>
      <translation>Los rásteres conservan la extensión del fotograma de referencia, lo que excluye el {share:.0%} de lo que muestran los fotogramas. Elija «Los rásteres cubren toda la huella» para conservarlo.</translation>
    </message>
    <message>
      <location filename="../pipeline/stacks.py" />
      <source>This stack was cropped without stabilising. If it drifts, build it again.</source>
      <translation>Esta pila se recortó sin estabilizar. Si tiene deriva, vuelva a construirla.</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>Choose at least one of the five methods.</source>
      <translation>Elija al menos uno de los cinco métodos.</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>Every λ to try must be above 0.</source>
      <translation>Cada λ que se pruebe debe ser mayor que 0.</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>Every batch length must be a whole number from 3.</source>
      <translation>Cada longitud de lote debe ser un número entero de 3 en adelante.</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>None of the chosen methods has that λ. Add {methods}.</source>
      <translation>Ninguno de los métodos elegidos tiene ese λ. Añada {methods}.</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>That makes {count} runs, and the limit is {limit}. List fewer values.</source>
      <translation>Eso supone {count} ejecuciones y el límite es {limit}. Indique menos valores.</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>The first {count} frames and the rest must each be at least 3 frames with some labels. Change the number of frames for choosing thresholds.</source>
      <translation>Tanto los primeros {count} fotogramas como el resto deben ser al menos 3 fotogramas con alguna etiqueta. Cambie el número de fotogramas para elegir los umbrales.</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>A batch cannot be longer than the {count} frames that are scored.</source>
      <translation>Un lote no puede ser más largo que los {count} fotogramas que se evalúan.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/area.py" />
      <source>The extent or area lies outside the frames, or covers too few pixels. Check its coordinates and its CRS. The frames span x {x} and y {y}.</source>
      <translation>La extensión o el área queda fuera de los fotogramas, o cubre muy pocos píxeles. Revise sus coordenadas y su SRC. Los fotogramas abarcan x {x} e y {y}.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/area.py" />
      <source>The extent or area is not a valid polygon ({cause}). Fix its geometries.</source>
      <translation>La extensión o el área no es un polígono válido ({cause}). Corrija sus geometrías.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/checkpoint.py" />
      <source>{path} comes from a newer E-LSD. Update the plugin, or use another folder.</source>
      <translation>{path} procede de un E-LSD más reciente. Actualice el complemento o use otra carpeta.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>Connected to {address}: {count} tiles at once.</source>
      <translation>Conectado a {address}: {count} teselas a la vez.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The workers cannot read the frames, so this computer decodes and aligns them.</source>
      <translation>Los nodos de trabajo no pueden leer los fotogramas, así que este equipo los decodifica y alinea.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>the scheduler has gone</source>
      <translation>el planificador ya no está disponible</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>it has no workers</source>
      <translation>no tiene nodos de trabajo</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>it has not answered for {seconds} seconds</source>
      <translation>lleva {seconds} segundos sin responder</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>A scheduler needs the Python package distributed. Install it, or leave the scheduler unset to run on this computer.</source>
      <translation>Un planificador necesita el paquete de Python distributed. Instálelo, o no indique el planificador para ejecutar en este equipo.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The worker {worker} cannot write to {folder}. Choose a work folder that every worker has at the same path.</source>
      <translation>El nodo de trabajo {worker} no puede escribir en {folder}. Elija una carpeta de trabajo que todos los nodos tengan en la misma ruta.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The worker {worker} cannot load elsd ({cause}). Install it there.</source>
      <translation>El nodo de trabajo {worker} no puede cargar elsd ({cause}). Instálelo allí.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The Dask cluster at {address} cannot be used: {cause}. Check the address, and that the scheduler and its workers are running.</source>
      <translation>No se puede usar el clúster de Dask en {address}: {cause}. Compruebe la dirección y que el planificador y sus nodos de trabajo estén en marcha.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The worker {worker} has {package} {theirs}, and this computer has {ours}. Install the same version on both.</source>
      <translation>El nodo de trabajo {worker} tiene {package} {theirs} y este equipo tiene {ours}. Instale la misma versión en ambos.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/plan.py" />
      <source>This job needs at least {needed:,} MB of memory, and the budget is {budget:,} MB. Raise the memory budget, or choose a smaller extent.</source>
      <translation>Esta tarea necesita al menos {needed:,} MB de memoria y el límite es de {budget:,} MB. Aumente el límite de memoria o elija una extensión menor.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/progress.py" />
      <source>{done:.0%} done. Time left: about {left}.</source>
      <translation>{done:.0%} completado. Tiempo restante: aproximadamente {left}.</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/task.py" />
      <source>{path} was written, but has not appeared. Choose a work folder that every worker shares, and leave it alone during the run.</source>
      <translation>{path} se escribió, pero no ha aparecido. Elija una carpeta de trabajo compartida por todos los nodos y no la modifique durante la ejecución.</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/footage.py" />
      <source>A run's video keeps the times and the georeferencing of that run.</source>
      <translation>El vídeo de una ejecución conserva los tiempos y la georreferenciación de esa ejecución.</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>{layer} is empty, so nothing is marked.</source>
      <translation>{layer} está vacía, así que no se marca nada.</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>none lies in frames {first} to {last}</source>
      <translation>ninguna está en los fotogramas {first} a {last}</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>many lie outside the frames</source>
      <translation>muchas quedan fuera de los fotogramas</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>The detections in {layer} seem to be of another clip than {clip}: {cause}. Choose the clip that they were found in.</source>
      <translation>Las detecciones de {layer} parecen ser de un clip distinto de {clip}: {cause}. Elija el clip en el que se encontraron.</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>nothing moves where they lie</source>
      <translation>nada se mueve donde están</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/snapshot.py" />
      <source>The snapshot shows frame {number}.</source>
      <translation>La instantánea muestra el fotograma {number}.</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/snapshot.py" />
      <source>Frame {number} does not match frame {reference}, to which the georeferencing belongs. The snapshot is off by the drift between them.</source>
      <translation>El fotograma {number} no coincide con el fotograma {reference}, al que pertenece la georreferenciación. La instantánea queda desplazada por la deriva entre ambos.</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/video_layer.py" />
      <source>A video layer holds up to {most:,} frames. Choose fewer, or skip that output.</source>
      <translation>Una capa de vídeo admite hasta {most:,} fotogramas. Elija menos u omita esa salida.</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/video_layer.py" />
      <source>{path} is not the video of a run, or was changed since. Choose the Video that “Detect moving vehicles” wrote.</source>
      <translation>{path} no es el vídeo de una ejecución, o se modificó después. Elija el Vídeo que escribió «Detectar vehículos en movimiento».</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/video_layer.py" />
      <source>Writing the video</source>
      <translation>Escribiendo el vídeo</translation>
    </message>
    <message>
      <location filename="../plugin/keeping.py" />
      <source>Some results are temporary, and will be lost when the project is closed.</source>
      <translation>Algunos resultados son temporales y se perderán al cerrar el proyecto.</translation>
    </message>
    <message>
      <location filename="../plugin/keeping.py" />
      <source>Keep them</source>
      <translation>Conservarlos</translation>
    </message>
    <message>
      <location filename="../plugin/keeping.py" />
      <source>Store them in a folder beside the project, and save it again.</source>
      <translation>Guardarlos en una carpeta junto al proyecto y volver a guardarlo.</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Watch and correct</source>
      <translation>Ver y corregir</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Play the selected layer</source>
      <translation>Reproducir la capa seleccionada</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Try on a sample scene</source>
      <translation>Probar con una escena de ejemplo</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Example models</source>
      <translation>Modelos de ejemplo</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Video to traffic counts…</source>
      <translation>De vídeo a conteos de tráfico…</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Detect, then evaluate…</source>
      <translation>Detectar y evaluar…</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Check set-up…</source>
      <translation>Comprobar la instalación…</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>The film is ready: {link}</source>
      <translation>La película está lista: {link}</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Select a video, detections or tracks that E-LSD made.</source>
      <translation>Seleccione un vídeo, detecciones o trayectorias creados por E-LSD.</translation>
    </message>
    <message>
      <location filename="../plugin/missing_speeds.py" />
      <source>There are no speeds, because there are no tracks. Run “Track vehicles”.</source>
      <translation>No hay velocidades porque no hay trayectorias. Ejecute «Seguir vehículos».</translation>
    </message>
    <message>
      <location filename="../plugin/missing_speeds.py" />
      <source>Speeds need a scale, and this clip is not on the map. Georeference the result, or give “Track vehicles” the pixel size.</source>
      <translation>Las velocidades necesitan una escala, y este clip no está en el mapa. Georreferencie el resultado o indique el tamaño de píxel en «Seguir vehículos».</translation>
    </message>
    <message>
      <location filename="../plugin/missing_speeds.py" />
      <source>Speeds need a clock, and these frames have no times. Give “Track vehicles” the frame rate.</source>
      <translation>Las velocidades necesitan un reloj, y estos fotogramas no tienen hora. Indique la frecuencia de fotogramas en «Seguir vehículos».</translation>
    </message>
    <message>
      <location filename="../plugin/provider.py" />
      <source>E-LSD: moving vehicles in satellite video</source>
      <translation>E-LSD: vehículos en movimiento en vídeo satelital</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Delete</source>
      <translation>Eliminar</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Delete the chosen tracks.</source>
      <translation>Eliminar las trayectorias elegidas.</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Join</source>
      <translation>Unir</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Make one vehicle of the chosen tracks.</source>
      <translation>Convertir las trayectorias elegidas en un solo vehículo.</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Split</source>
      <translation>Dividir</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Start a new track at this frame.</source>
      <translation>Empezar una trayectoria nueva en este fotograma.</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Add</source>
      <translation>Añadir</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Add a missed vehicle, by clicking on it.</source>
      <translation>Añadir un vehículo omitido haciendo clic en él.</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Choose</source>
      <translation>Elegir</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Choose tracks by clicking on the map.</source>
      <translation>Elegir trayectorias haciendo clic en el mapa.</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Undo</source>
      <translation>Deshacer</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Take back the last edit.</source>
      <translation>Deshacer el último cambio.</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Redo</source>
      <translation>Rehacer</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Make that edit again.</source>
      <translation>Repetir ese cambio.</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Save</source>
      <translation>Guardar</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Save the edits in the detections and the tracks.</source>
      <translation>Guardar los cambios en las detecciones y las trayectorias.</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Delete tracks</source>
      <translation>Eliminar trayectorias</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Join tracks</source>
      <translation>Unir trayectorias</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Choose two or more tracks to join.</source>
      <translation>Elija dos o más trayectorias para unirlas.</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Split a track</source>
      <translation>Dividir una trayectoria</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Go to the frame where the second vehicle starts. Each part needs two detections or more.</source>
      <translation>Vaya al fotograma en que empieza el segundo vehículo. Cada parte necesita al menos dos detecciones.</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Click on the vehicle in two frames or more.</source>
      <translation>Haga clic en el vehículo en dos fotogramas o más.</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Add a vehicle</source>
      <translation>Añadir un vehículo</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>{layer} has a filter, which hides part of it. Clear the filter first.</source>
      <translation>{layer} tiene un filtro que oculta una parte. Quite antes el filtro.</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>{layer} has no field track_id.</source>
      <translation>{layer} no tiene el campo track_id.</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Tracks {first} and {second} are far apart in frame {frame}, so they are two vehicles. Split one of them first.</source>
      <translation>Las trayectorias {first} y {second} están muy separadas en el fotograma {frame}, así que son dos vehículos. Divida antes una de ellas.</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>One frame back</source>
      <translation>Un fotograma atrás</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>Play or pause</source>
      <translation>Reproducir o pausar</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>One frame on</source>
      <translation>Un fotograma adelante</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>Whole tracks</source>
      <translation>Completas</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>Show all tracks from start to end, in place of one frame.</source>
      <translation>Mostrar todas las trayectorias de principio a fin, en lugar de un fotograma.</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>E-LSD vehicles</source>
      <translation>Vehículos de E-LSD</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Run “Detect moving vehicles”, or open the detections that it wrote.</source>
      <translation>Ejecute «Detectar vehículos en movimiento» o abra las detecciones que escribió.</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>To correct these detections, open the tracks of the same run too.</source>
      <translation>Para corregir estas detecciones, abra también las trayectorias de la misma ejecución.</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Deleted: {tracks}.</source>
      <translation>Eliminadas: {tracks}.</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Joined as track {track}.</source>
      <translation>Unidas como trayectoria {track}.</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>From frame {frame} on, it is track {track}.</source>
      <translation>Desde el fotograma {frame} es la trayectoria {track}.</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Added as track {track}.</source>
      <translation>Añadido como trayectoria {track}.</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Saved, but in temporary layers. Save the project, and choose “Keep them”.</source>
      <translation>Guardado, pero en capas temporales. Guarde el proyecto y elija «Conservarlos».</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Saved.</source>
      <translation>Guardado.</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Click on a vehicle. Hold Ctrl to choose several.</source>
      <translation>Haga clic en un vehículo. Mantenga Ctrl para elegir varios.</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Click on the vehicle each time the clip steps on. Right-click after the last time.</source>
      <translation>Haga clic en el vehículo cada vez que avance el clip. Tras el último, haga clic con el botón derecho.</translation>
    </message>
    <message>
      <location filename="../plugin/review/track_follower.py" />
      <source>Follow the detections</source>
      <translation>Seguir a las detecciones</translation>
    </message>
    <message>
      <location filename="../plugin/review/track_follower.py" />
      <source>{layer} cannot be edited. Save it as a GeoPackage in a folder of your own.</source>
      <translation>{layer} no se puede editar. Guárdela como GeoPackage en una carpeta suya.</translation>
    </message>
    <message>
      <location filename="../plugin/review/track_follower.py" />
      <source>The edits to {layer} were not saved: {cause}</source>
      <translation>Los cambios en {layer} no se guardaron: {cause}</translation>
    </message>
    <message>
      <location filename="../plugin/review/track_list.py" />
      <source>Confidence</source>
      <translation>Confianza</translation>
    </message>
    <message>
      <location filename="../plugin/sample_tour.py" />
      <source>Press Run, and close this dialog when it has finished.</source>
      <translation>Pulse Ejecutar y cierre este diálogo cuando termine.</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>E-LSD set-up</source>
      <translation>Configuración de E-LSD</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>E-LSD cannot run until scipy is installed.</source>
      <translation>E-LSD no puede ejecutarse hasta que se instale scipy.</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>E-LSD is ready, and uses the {engine} engine.</source>
      <translation>E-LSD está listo y usa el motor {engine}.</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>Found</source>
      <translation>Encontrado</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>Not working</source>
      <translation>No funciona</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>Not found</source>
      <translation>No encontrado</translation>
    </message>
    <message>
      <location filename="../qgis_support/advice.py" />
      <source>Run this in a terminal, then restart QGIS:</source>
      <translation>Ejecute esto en un terminal y reinicie QGIS:</translation>
    </message>
    <message>
      <location filename="../qgis_support/advice.py" />
      <source>Run this in the OSGeo4W Shell, from the Start menu, then restart QGIS:</source>
      <translation>Ejecute esto en OSGeo4W Shell, desde el menú Inicio, y reinicie QGIS:</translation>
    </message>
    <message>
      <location filename="../qgis_support/advice.py" />
      <source>Get it from ffmpeg.org, and give its path in the Processing options.</source>
      <translation>Descárguelo de ffmpeg.org e indique su ruta en las opciones de Procesos.</translation>
    </message>
    <message>
      <location filename="../qgis_support/origin.py" />
      <source>Sample scene</source>
      <translation>Escena de ejemplo</translation>
    </message>
    <message>
      <location filename="../qgis_support/presentation.py" />
      <source>The style of {path} was not saved: {cause}</source>
      <translation>No se guardó el estilo de {path}: {cause}</translation>
    </message>
    <message>
      <location filename="../qgis_support/settings.py" />
      <source>Path of ffmpeg (leave empty to search for it)</source>
      <translation>Ruta de ffmpeg (déjela vacía para buscarlo)</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>E-LSD needs the Python package scipy, which QGIS could not load.</source>
      <translation>E-LSD necesita el paquete de Python scipy, que QGIS no pudo cargar.</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Optional: makes runs several times faster</source>
      <translation>Opcional: hace las ejecuciones varias veces más rápidas</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Optional: draws the plots in reports</source>
      <translation>Opcional: dibuja los gráficos de los informes</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Optional: the paper's slow reference engine</source>
      <translation>Opcional: el motor de referencia del artículo, lento</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Optional: runs on a Dask cluster</source>
      <translation>Opcional: ejecuta en un clúster de Dask</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Required</source>
      <translation>Obligatorio</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Needed for video files</source>
      <translation>Necesario para archivos de vídeo</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Frame's name</source>
      <translation>Nombre del fotograma</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Time (UTC)</source>
      <translation>Hora (UTC)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Score</source>
      <translation>Puntuación</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Area (px)</source>
      <translation>Área (px)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>X in the frame (px)</source>
      <translation>X en el fotograma (px)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Y in the frame (px)</source>
      <translation>Y en el fotograma (px)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Box width (px)</source>
      <translation>Anchura del recuadro (px)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Box height (px)</source>
      <translation>Altura del recuadro (px)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Track</source>
      <translation>Trayectoria</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed (m/s)</source>
      <translation>Velocidad (m/s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Heading (° from north)</source>
      <translation>Rumbo (° desde el norte)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Since frame 1 (s)</source>
      <translation>Desde el fotograma 1 (s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Contrast</source>
      <translation>Contraste</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Frames not seen</source>
      <translation>Fotogramas sin verse</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Clip's duration (s)</source>
      <translation>Duración del clip (s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Body length (px)</source>
      <translation>Longitud del vehículo (px)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Body width (px)</source>
      <translation>Anchura del vehículo (px)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Place in view (s)</source>
      <translation>Lugar a la vista (s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>End time (UTC)</source>
      <translation>Hora final (UTC)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Duration (s)</source>
      <translation>Duración (s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Frames seen</source>
      <translation>Fotogramas en que se ve</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Distance (m)</source>
      <translation>Distancia (m)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Mean speed (m/s)</source>
      <translation>Velocidad media (m/s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Top speed (m/s)</source>
      <translation>Velocidad máxima (m/s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Body length (m)</source>
      <translation>Longitud del vehículo (m)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Body width (m)</source>
      <translation>Anchura del vehículo (m)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Places in view (M:s)</source>
      <translation>Lugares a la vista (M:s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Outcome</source>
      <translation>Resultado</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Label's track</source>
      <translation>Trayectoria de la etiqueta</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Distance between centres (px)</source>
      <translation>Distancia entre centros (px)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>To the right</source>
      <translation>Hacia la derecha</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>To the left</source>
      <translation>Hacia la izquierda</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Forward</source>
      <translation>Hacia delante</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Backward</source>
      <translation>Hacia atrás</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Vehicles an hour</source>
      <translation>Vehículos por hora</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Vehicles an hour, 95% low</source>
      <translation>Vehículos por hora, límite inferior al 95 %</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Vehicles an hour, 95% high</source>
      <translation>Vehículos por hora, límite superior al 95 %</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Long vehicles</source>
      <translation>Vehículos largos</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Heading to the right (°)</source>
      <translation>Rumbo hacia la derecha (°)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Heading to the left (°)</source>
      <translation>Rumbo hacia la izquierda (°)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Origin</source>
      <translation>Origen</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Destination</source>
      <translation>Destino</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Share of the origin's vehicles</source>
      <translation>Proporción de los vehículos del origen</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Travel time (s)</source>
      <translation>Tiempo de recorrido (s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Gate or zone</source>
      <translation>Puerta o zona</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Direction</source>
      <translation>Sentido</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Gap to the vehicle before (s)</source>
      <translation>Intervalo con el vehículo anterior (s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Angle on the map (°)</source>
      <translation>Ángulo en el mapa (°)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Vehicles in a km²</source>
      <translation>Vehículos por km²</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed forward (m/s)</source>
      <translation>Velocidad hacia delante (m/s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed backward (m/s)</source>
      <translation>Velocidad hacia atrás (m/s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed to the right (m/s)</source>
      <translation>Velocidad hacia la derecha (m/s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed to the left (m/s)</source>
      <translation>Velocidad hacia la izquierda (m/s)</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Origin's feature id</source>
      <translation>Id del objeto de origen</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Destination's feature id</source>
      <translation>Id del objeto de destino</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Place's feature id</source>
      <translation>Id del objeto del lugar</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Mean number present</source>
      <translation>Número medio presente</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/symbols.py" />
      <source>Speed unknown</source>
      <translation>Velocidad desconocida</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/traffic.py" />
      <source>Vehicles each way</source>
      <translation>Vehículos en cada sentido</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/vehicles.py" />
      <source>Hit</source>
      <translation>Acierto</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/vehicles.py" />
      <source>Miss</source>
      <translation>Omisión</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/vehicles.py" />
      <source>False alarm</source>
      <translation>Falsa alarma</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/vehicles.py" />
      <source>Speed (km/h)</source>
      <translation>Velocidad (km/h)</translation>
    </message>
    <message>
      <location filename="../qgis_support/temporal.py" />
      <source>A layer's frame times are damaged or from a newer E-LSD, so it cannot play.</source>
      <translation>Los tiempos de los fotogramas de una capa están dañados o son de un E-LSD más reciente, por lo que no se puede reproducir.</translation>
    </message>
    <message>
      <location filename="../solver/api.py" />
      <source>E-LSD takes no options.</source>
      <translation>E-LSD no admite opciones.</translation>
    </message>
    <message>
      <location filename="../solver/api.py" />
      <source>{method} does not use {name}.</source>
      <translation>{method} no usa {name}.</translation>
    </message>
    <message>
      <location filename="../solver/api.py" />
      <source>The decomposition did not converge in {iterations} iterations. Allow more iterations, or a larger tolerance.</source>
      <translation>La descomposición no convergió en {iterations} iteraciones. Permita más iteraciones o una tolerancia mayor.</translation>
    </message>
    <message>
      <location filename="../solver/api.py" />
      <source>λ1 and λ2 are out of scale with the frames' values. Leave them unset.</source>
      <translation>λ1 y λ2 no están en la escala de los valores de los fotogramas. Déjelos sin indicar.</translation>
    </message>
    <message>
      <location filename="../solver/baselines/method_options.py" />
      <source>{method} has no option {name}. It has: {names}.</source>
      <translation>{method} no tiene la opción {name}. Tiene: {names}.</translation>
    </message>
    <message>
      <location filename="../solver/baselines/method_options.py" />
      <source>{name} must be between {low} and {high}, not {value}.</source>
      <translation>{name} debe ser un valor entre {low} y {high}, no {value}.</translation>
    </message>
    <message>
      <location filename="../solver/baselines/method_options.py" />
      <source>{name} must be a whole number.</source>
      <translation>{name} debe ser un número entero.</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>{name} must be one of {choices}, not “{value}”.</source>
      <translation>{name} debe ser uno de {choices}, no «{value}».</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>{name} must be between 0 and 1, not {value}.</source>
      <translation>{name} debe ser un valor entre 0 y 1, no {value}.</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>{name} must be a number above 0, not {value}.</source>
      <translation>{name} debe ser un número mayor que 0, no {value}.</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>The frames must be one (frame, row, column) array of real numbers.</source>
      <translation>Los fotogramas deben ser una única matriz (fotograma, fila, columna) de números reales.</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>A decomposition needs at least 2 frames of at least 3×3 pixels.</source>
      <translation>Una descomposición necesita al menos 2 fotogramas de al menos 3×3 píxeles.</translation>
    </message>
    <message>
      <location filename="../solver/noise.py" />
      <source>The frames hold the value {value}, far outside the rest. If it marks missing data, declare it as the no-data value.</source>
      <translation>Los fotogramas contienen el valor {value}, muy alejado del resto. Si marca datos ausentes, declárelo como valor sin datos.</translation>
    </message>
    <message>
      <location filename="../solver/prox/engines.py" />
      <source>The {name} engine is not installed or does not work. Install the Python package {package}, or choose the best available engine.</source>
      <translation>El motor {name} no está instalado o no funciona. Instale el paquete de Python {package} o elija el mejor motor disponible.</translation>
    </message>
    <message>
      <location filename="../synthetic/vehicles.py" />
      <source>The roads of this scene hold at most {count} vehicles. Ask for fewer, or for a larger scene.</source>
      <translation>En las carreteras de esta escena caben como máximo {count} vehículos. Pida menos vehículos o una escena mayor.</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Places with traffic</source>
      <translation>Lugares con tráfico</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Place</source>
      <translation>Lugar</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>From</source>
      <translation>Desde</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>To</source>
      <translation>Hasta</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>These are the {count} busiest of {total}. The layer has them all.</source>
      <translation>Estos son los {count} con más tráfico de {total}. La capa los tiene todos.</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Long</source>
      <translation>Largos</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Share of the origin</source>
      <translation>Parte del origen</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Present at a time</source>
      <translation>Presentes a la vez</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Mean speed (km/h)</source>
      <translation>Velocidad media (km/h)</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>95% interval</source>
      <translation>Intervalo del 95 %</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Left and right are as seen along a line's arrow.</source>
      <translation>Izquierda y derecha se miran en el sentido de la flecha de la línea.</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Long vehicles measure {metres:g} m or more.</source>
      <translation>Los vehículos largos miden {metres:g} m o más.</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>The interval is for vehicles that arrive at random. Traffic lights make a short clip less certain than that.</source>
      <translation>El intervalo supone vehículos que llegan al azar. Con semáforos, un vídeo corto es aún menos seguro.</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>A trip runs between places that one track passes within the clip.</source>
      <translation>Un viaje va entre lugares por los que pasa una misma trayectoria dentro del vídeo.</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Crossings of each place so far</source>
      <translation>Cruces acumulados de cada lugar</translation>
    </message>
    <message>
      <location filename="../traffic/track_rebuild.py" />
      <source>The layer's CRS is in degrees, but its coordinates are not, so it is ignored.</source>
      <translation>El SRC de la capa está en grados, pero sus coordenadas no, así que se ignora.</translation>
    </message>
    <message>
      <location filename="../traffic/tracks.py" />
      <source>Track {track} has two detections in frame {frame}. Link them again.</source>
      <translation>La trayectoria {track} tiene dos detecciones en el fotograma {frame}. Vuelva a enlazarlas.</translation>
    </message>
    <message>
      <location filename="../traffic/tracks.py" />
      <source>Time runs backwards after frame {frame}. Give the frame rate.</source>
      <translation>El tiempo retrocede después del fotograma {frame}. Indique la frecuencia de fotogramas.</translation>
    </message>
    <message>
      <location filename="../traffic/tracks.py" />
      <source>Speeds and lengths are NULL: supply georeferencing, or the pixel size in metres.</source>
      <translation>Las velocidades y las longitudes son NULL: proporcione la georreferenciación o el tamaño de píxel en metros.</translation>
    </message>
    <message>
      <location filename="../traffic/tracks.py" />
      <source>Speeds are NULL: supply the frame rate.</source>
      <translation>Las velocidades son NULL: proporcione la frecuencia de fotogramas.</translation>
    </message>
  </context>
</TS>
