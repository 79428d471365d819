<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
  <!-- Model-translated: no native speaker has reviewed it. -->
  <context>
    <name>elsd</name>
    <message>
      <location filename="../algorithms/base.py" />
      <source>Detection</source>
      <translation>检测</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>Frames</source>
      <translation>帧</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>Tracks and traffic</source>
      <translation>轨迹与交通</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>Evaluation</source>
      <translation>评估</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>satellite,video,vehicle,car,moving,motion,traffic</source>
      <translation>卫星,视频,车辆,汽车,移动,运动,交通</translation>
    </message>
    <message>
      <location filename="../algorithms/base.py" />
      <source>The computer ran out of memory. Lower the memory budget, or use a smaller extent.</source>
      <translation>计算机内存不足。请降低内存上限，或使用更小的范围。</translation>
    </message>
    <message>
      <location filename="../algorithms/buildstack.py" />
      <source>Build a frame stack</source>
      <translation>构建帧堆栈</translation>
    </message>
    <message>
      <location filename="../algorithms/buildstack.py" />
      <source>Turns a video, a zip or a folder of frames into one stabilised, georeferenced GeoTIFF with a band a frame.

It keeps each frame's name, time and transform, so detecting on it gives what detecting on the source gives.</source>
      <translation>将视频、zip 文件或帧文件夹转换为一个经过稳像和地理配准的 GeoTIFF，每帧一个波段。

它保留每一帧的名称、时间和变换，因此在其上检测与在源数据上检测的结果相同。</translation>
    </message>
    <message>
      <location filename="../algorithms/buildstack.py" />
      <source>Video</source>
      <translation>视频</translation>
    </message>
    <message>
      <location filename="../algorithms/buildstack.py" />
      <source>The stabilised frames, a band each, which play under the detections.</source>
      <translation>稳像后的帧，每帧一个波段，在检测结果下方播放。</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Compare methods and parameters</source>
      <translation>比较方法和参数</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Runs each method on labelled frames, with every combination of the values you list. As in the paper, each run's threshold is chosen on the first frames and scored on the rest.

The frames are held in memory, and some methods are slow: start with a small extent.</source>
      <translation>用所列数值的每种组合，在有标注的帧上运行每种方法。与论文一致，每次运行的阈值在前面若干帧上选取，并在其余帧上评分。

所有帧都保存在内存中，且有些方法较慢：请先从较小的范围开始。</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Methods</source>
      <translation>方法</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Unset, all five are compared, or E-LSD alone if values are listed.</source>
      <translation>未设置时比较全部五种方法；若列出了数值，则仅比较 E-LSD。</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Values of λ1</source>
      <translation>λ1 的取值</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Values of λ2</source>
      <translation>λ2 的取值</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Batch lengths (frames)</source>
      <translation>批长度（帧）</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>A list to sweep, such as {example}</source>
      <translation>要逐一尝试的数值列表，例如 {example}</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Find vehicles by</source>
      <translation>车辆查找方式</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>The full detector judges each pixel by its own noise, and keeps what travels.</source>
      <translation>完整检测器按每个像素自身的噪声进行判定，并保留有位移的目标。</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Frames for choosing thresholds</source>
      <translation>用于选取阈值的帧数</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Unset, two sevenths, as in the paper. With 0, thresholds are automatic.</source>
      <translation>未设置时取七分之二，与论文一致。设为 0 则自动确定阈值。</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Smallest area (pixels)</source>
      <translation>最小面积（像素）</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Smaller objects are dropped. Unset, it is automatic.</source>
      <translation>更小的目标将被舍弃。未设置时自动确定。</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Largest area (pixels)</source>
      <translation>最大面积（像素）</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Larger objects are dropped. Unset, it is automatic. Raise it for ships or trains.</source>
      <translation>更大的目标将被舍弃。未设置时自动确定。检测船舶或列车时请调大。</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Comparison</source>
      <translation>比较结果</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>A table with a row for each run: its scores, rank, iterations and time.</source>
      <translation>每次运行占一行的表格：包含其评分、秩、迭代次数和耗时。</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>Source</source>
      <translation>来源</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>One threshold on |S|, as in the paper</source>
      <translation>对 |S| 使用单一阈值，与论文一致</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>The full detector</source>
      <translation>完整检测器</translation>
    </message>
    <message>
      <location filename="../algorithms/compare.py" />
      <source>{name} must be numbers separated by spaces, not “{text}”.</source>
      <translation>{name} 必须是以空格分隔的数字，而不是“{text}”。</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Decompose frames</source>
      <translation>分解帧</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Splits the stabilised frames into a background, a foreground and a residual that add up to them. Each has a band a frame, in the input's units.

Extract then finds the vehicles in them, as often as you like, without solving again.</source>
      <translation>将稳像后的帧分解为背景、前景和残差，三者之和等于原帧。各部分均为每帧一个波段，单位与输入相同。

之后可用“提取”从中查找车辆，次数不限，无需重新求解。</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Background</source>
      <translation>背景</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>The scene without its moving vehicles.</source>
      <translation>去除运动车辆后的场景。</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Foreground</source>
      <translation>前景</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>What moves: zero nearly everywhere else.</source>
      <translation>运动的部分：其他位置几乎都为零。</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Residual</source>
      <translation>残差</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>What is left: noise, and small misalignments.</source>
      <translation>剩余的部分：噪声和微小的对齐误差。</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Rank of the background</source>
      <translation>背景的秩</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Iterations</source>
      <translation>迭代次数</translation>
    </message>
    <message>
      <location filename="../algorithms/decompose.py" />
      <source>Objective</source>
      <translation>目标函数值</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Detect moving vehicles</source>
      <translation>检测运动车辆</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Finds the moving vehicles in a satellite video. Choose a file, a folder of frames or raster layers, and run: the defaults adapt to the video.

The frames are stabilised and split into a background and what moves over it. What travels is linked into tracks, with speeds where the frames have a place and a time.</source>
      <translation>查找卫星视频中的运动车辆。选择一个文件、帧文件夹或若干栅格图层后运行即可：默认值会自动适应视频。

各帧经稳像后被分解为背景和在其上运动的部分。有位移的目标会被关联成轨迹；若帧带有位置和时间，还会给出速度。</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>A background band for each frame</source>
      <translation>每帧输出一个背景波段</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Otherwise the background is one band, the mean over the clip.</source>
      <translation>否则背景只有一个波段，即整个片段的平均值。</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Stabilised frames</source>
      <translation>稳像后的帧</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>The exact grey values, a band a frame, to analyse. Far larger than the video.</source>
      <translation>精确的灰度值，每帧一个波段，用于分析。比视频大得多。</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>Report</source>
      <translation>报告</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>HTML files (*.html)</source>
      <translation>HTML 文件 (*.html)</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>The tracks on the background, counts, speeds, warnings, and the solver's plots.</source>
      <translation>背景上的轨迹、计数、速度、警告以及求解器的图表。</translation>
    </message>
    <message>
      <location filename="../algorithms/detect.py" />
      <source>The stabilised frames, compressed and in colour, to play under the detections.</source>
      <translation>经过压缩的彩色稳像帧，用于在检测结果下方播放。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Evaluate detections</source>
      <translation>评估检测结果</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Matches detections to labels, one to one in each frame, and gives recall, precision and F1. Where both have ids it also gives MOTA and IDF1. The layer of matches shows each hit, miss and false alarm on the map.</source>
      <translation>在每一帧中将检测结果与标注一对一匹配，给出召回率、精确率和 F1。若两者都有 ID，还会给出 MOTA 和 IDF1。匹配结果图层在地图上显示每个命中、漏检和虚警。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Detections</source>
      <translation>检测结果</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Any layer with a frame field.</source>
      <translation>任何带有 frame 字段的图层。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Detections as a file</source>
      <translation>检测结果文件</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Instead of a layer: another detector's results, or a second set of labels.</source>
      <translation>用于代替图层：其他检测器的结果，或另一组标注。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>First frame</source>
      <translation>起始帧</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Last frame</source>
      <translation>结束帧</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Scores part of the video. Frames count from 1, and both ends are included.</source>
      <translation>仅对视频的一部分评分。帧从 1 开始计数，包含首尾两帧。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Matches</source>
      <translation>匹配结果</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>A box for each hit, miss and false alarm.</source>
      <translation>每个命中、漏检和虚警各一个边界框。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Scores by frame</source>
      <translation>逐帧评分</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>A table with a row for each frame.</source>
      <translation>每帧占一行的表格。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Number of the detections' first pixel</source>
      <translation>检测结果中第一个像素的编号</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>0 or 1, for detections in a file. Unset, it follows the labels' setting.</source>
      <translation>0 或 1，用于文件中的检测结果。未设置时沿用标注的设置。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Frame width</source>
      <translation>帧宽度</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Frame height</source>
      <translation>帧高度</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>In pixels. Files that declare another image size are scaled to it.</source>
      <translation>以像素为单位。声明了其他图像尺寸的文件将缩放到此尺寸。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Recall</source>
      <translation>召回率</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Precision</source>
      <translation>精确率</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Hits</source>
      <translation>命中数</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Misses</source>
      <translation>漏检数</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>False alarms</source>
      <translation>虚警数</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Labels of zero size</source>
      <translation>尺寸为零的标注</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Give both the frames' width and their height, or neither.</source>
      <translation>请同时给出帧的宽度和高度，或都不给出。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>The labels are for images of {own}. If the frames differ, give their width and height, and the labels will be scaled.</source>
      <translation>标注对应 {own} 的图像。如果帧的尺寸不同，请给出其宽度和高度，以便缩放标注。</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Compared in</source>
      <translation>比较所用坐标</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Map geometry</source>
      <translation>地图几何图形</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Frame pixels</source>
      <translation>帧像素</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>Scored on frames</source>
      <translation>评分所用的帧</translation>
    </message>
    <message>
      <location filename="../algorithms/evaluate.py" />
      <source>The first pixel is {number} in the detections' file too. If it is not, set the number of the detections' first pixel.</source>
      <translation>检测结果文件的第一个像素也按 {number} 计。若并非如此，请设置检测结果中第一个像素的编号。</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>Export detections as MOT text</source>
      <translation>将检测结果导出为 MOT 文本</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>Writes a line for each detection: frame, id, left, top, width, height and score, in each frame's own pixels. TrackEval and motmetrics read this format.</source>
      <translation>每个检测结果写一行：帧号、ID、左边界、上边界、宽度、高度和得分，以各帧自身的像素为单位。TrackEval 和 motmetrics 可读取此格式。</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>A layer with the fields frame, x_px, y_px, width_px and height_px.</source>
      <translation>带有 frame、x_px、y_px、width_px 和 height_px 字段的图层。</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>MOT counts from 1. Choose 0 if the labels you will score against do.</source>
      <translation>MOT 从 1 开始计数。若用于评分的标注从 0 开始计数，请选择 0。</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>MOT text</source>
      <translation>MOT 文本</translation>
    </message>
    <message>
      <location filename="../algorithms/exportmot.py" />
      <source>Comma-separated, with no header. Frames count from 1.</source>
      <translation>以逗号分隔，无表头。帧从 1 开始计数。</translation>
    </message>
    <message>
      <location filename="../algorithms/extract.py" />
      <source>Extract vehicles from a decomposition</source>
      <translation>从分解结果中提取车辆</translation>
    </message>
    <message>
      <location filename="../algorithms/extract.py" />
      <source>Finds vehicles in what Decompose wrote, just as Detect would. Use it to try another sensitivity or threshold without solving again.</source>
      <translation>在“分解”的输出中查找车辆，方式与“检测”完全相同。可用它尝试其他灵敏度或阈值，无需重新求解。</translation>
    </message>
    <message>
      <location filename="../algorithms/extract.py" />
      <source>The foreground that Decompose wrote.</source>
      <translation>“分解”输出的前景。</translation>
    </message>
    <message>
      <location filename="../algorithms/extract.py" />
      <source>From the same run. Unset, it is looked for where that run wrote it.</source>
      <translation>须来自同一次运行。未设置时，到该次运行的输出位置查找。</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Count flows</source>
      <translation>统计流向</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Counts the vehicles from each gate or zone to each other: the turns at a junction, or origins and destinations. Draw a line across each arm, or a polygon over it.
It also lists every crossing, with its time, direction and speed, and the gap to the vehicle before. Only a trip that one track makes within the clip is counted.</source>
      <translation>统计各断面或分区之间的车辆数：路口的转向，或起点与终点。请在每个进出口画一条横跨的线，或画一个覆盖它的多边形。
同时列出每次穿越的时间、方向、速度以及与前车的时距。只统计同一条轨迹在视频内完成的行程。</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Gates or zones</source>
      <translation>断面或分区</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Lines or polygons, in any CRS. Where zones overlap, the smallest counts.</source>
      <translation>任意坐标系的线或多边形。分区重叠处以最小的分区为准。</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>From a vehicle's first place to its last</source>
      <translation>从车辆经过的第一个位置到最后一个位置</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>From each place to the next</source>
      <translation>从每个位置到下一个位置</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Trips</source>
      <translation>行程</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>They differ only for a vehicle that passes three or more places.</source>
      <translation>只有车辆经过三个或更多位置时，两者才有区别。</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Flows</source>
      <translation>流向</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>A line for each origin and destination between which a vehicle drove.</source>
      <translation>有车辆行驶的每对起点和终点各一条线。</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Crossings</source>
      <translation>穿越记录</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>A point for each crossing of a gate, or of a zone's edge.</source>
      <translation>每次穿越断面或分区边界各一个点。</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>Number of trips</source>
      <translation>行程数</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>No track meets any feature. Check that the two layers overlap.</source>
      <translation>没有轨迹与任何要素相交。请检查两个图层是否重叠。</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>No track passes two of the places. Draw them closer together, or more of them.</source>
      <translation>没有轨迹经过其中两个位置。请把它们画得更近，或多画几个。</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>The zones “{larger}” and “{smaller}” overlap. A vehicle in both is taken to be in “{smaller}”.</source>
      <translation>分区“{larger}”和“{smaller}”相互重叠。同时位于两者中的车辆算作在“{smaller}”中。</translation>
    </message>
    <message>
      <location filename="../algorithms/flows.py" />
      <source>In all, {count} pairs of zones overlap.</source>
      <translation>共有 {count} 对分区相互重叠。</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Georeference detections</source>
      <translation>地理配准检测结果</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Puts finished detections on the map, with true speeds and headings, and without detecting again. Corrections made by hand are kept.

Take a snapshot, place a few points on it in the Georeferencer, and give the saved points here.</source>
      <translation>将已完成的检测结果放到地图上，给出真实的速度和航向，无需重新检测。手动修正会被保留。

截取快照，在地理配准器中放置几个点，然后在此提供保存的点文件。</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>One feature for each vehicle in each frame.</source>
      <translation>每帧中每辆车各一个要素。</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>The Video of the same run, to place it too. It is needed for a warped raster, and for detections that are on a map already.</source>
      <translation>同一次运行的视频，以便一并定位。对于经过几何变换的栅格和已在地图上的检测结果，此项必需。</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>The detections on the map, with speeds and headings measured there.</source>
      <translation>地图上的检测结果，含在地图上测得的速度和航向。</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Tracks</source>
      <translation>轨迹</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>One line for each vehicle, with time in seconds in M.</source>
      <translation>每辆车一条线，M 值为以秒计的时间。</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>A copy of the video on the map. It is written only if a video is given.</source>
      <translation>地图上的视频副本。仅在提供了视频时写出。</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Give the georeferencing file.</source>
      <translation>请提供地理配准文件。</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>Reading the detections</source>
      <translation>正在读取检测结果</translation>
    </message>
    <message>
      <location filename="../algorithms/georeference.py" />
      <source>{layer} has no detections to place.</source>
      <translation>{layer} 中没有可定位的检测结果。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/box_layer.py" />
      <source>It has no field named frame. Add one with each feature's frame number.</source>
      <translation>其中没有名为 frame 的字段。请添加该字段，填入每个要素的帧号。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/box_layer.py" />
      <source>{count} features.</source>
      <translation>{count} 个要素。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/box_layer.py" />
      <source>{layer}, feature {id}</source>
      <translation>{layer}，要素 {id}</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/detection_input.py" />
      <source>{layer} has no field “{name}”. Choose the field with the frame number.</source>
      <translation>{layer} 没有字段“{name}”。请选择包含帧号的字段。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/detection_input.py" />
      <source>{count} features with no frame number or geometry are left out.</source>
      <translation>已排除 {count} 个没有帧号或几何图形的要素。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/detection_input.py" />
      <source>{layer}: {value} is no frame number. Choose the field that holds them.</source>
      <translation>{layer}：{value} 不是帧号。请选择包含帧号的字段。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>detections</source>
      <translation>检测结果</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>tracks</source>
      <translation>轨迹</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>the hits, misses and false alarms of an evaluation</source>
      <translation>评估得到的命中、漏检和虚警</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>the crossings of gates or zones</source>
      <translation>断面或分区的穿越记录</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>points</source>
      <translation>点</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>lines with no time in M and no field track_id</source>
      <translation>M 值中没有时间、也没有 track_id 字段的线</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>polygons</source>
      <translation>多边形</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>rows with no geometry</source>
      <translation>没有几何的行</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>{layer} is not detections: it holds {kind}. It must hold points or polygons, one for each vehicle in each frame, such as the Detections of “Detect moving vehicles”.</source>
      <translation>{layer} 不是检测结果：它包含的是{kind}。它必须包含点或多边形，每帧每辆车一个，例如“检测运动车辆”输出的检测结果。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>{layer} is not detections or labels: it holds {kind}. Choose a layer with a feature for each vehicle in each frame.</source>
      <translation>{layer} 不是检测结果或标注：它包含的是{kind}。请选择每帧每辆车各有一个要素的图层。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>{layer} is not tracks: it holds {kind}. It must hold tracks, such as the Tracks of “Detect moving vehicles” or “Track vehicles”.</source>
      <translation>{layer} 不是轨迹：它包含的是{kind}。它必须包含轨迹，例如“检测运动车辆”或“跟踪车辆”输出的轨迹。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/layer_kinds.py" />
      <source>{layer} is not a place to count at: it holds {kind}. It must hold lines or polygons that you have drawn across or around the roads.</source>
      <translation>{layer} 不是计数位置：它包含的是{kind}。它必须包含横跨或围绕道路绘制的线或多边形。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/place_input.py" />
      <source>{layer} has no field “{name}”. Choose the field with the places' names.</source>
      <translation>{layer} 没有字段“{name}”。请选择包含位置名称的字段。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/sinks.py" />
      <source>Writing the results</source>
      <translation>正在写入结果</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/sinks.py" />
      <source>a feature was refused</source>
      <translation>有要素被拒绝写入</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>The coordinates do not fit the layer's CRS. Correct or clear it.</source>
      <translation>坐标与图层的坐标参照系不符。请更正或清除坐标参照系。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>The tracks have no M values, so each is given its mean speed.</source>
      <translation>轨迹没有 M 值，因此每条轨迹均采用其平均速度。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>{layer}, feature {id}: the field in_view is damaged. Run “Track vehicles” again, or delete the field.</source>
      <translation>{layer}，要素 {id}：字段 in_view 已损坏。请重新运行“跟踪车辆”，或删除该字段。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>The duration is given as {given:g} s, but the tracks span {seconds:.1f} s. Vehicles an hour and densities will be too high.</source>
      <translation>给定的时长为 {given:g} 秒，但轨迹跨越 {seconds:.1f} 秒。每小时车辆数和密度会偏高。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/track_input.py" />
      <source>The clip's duration is taken to be {seconds:.1f} s, from the tracks. Give it if it was longer.</source>
      <translation>根据轨迹，片段时长按 {seconds:.1f} 秒计。若实际更长，请指定时长。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/vehicle_outputs.py" />
      <source>A polygon for each vehicle in each frame, with its track, speed and heading.</source>
      <translation>每帧中每辆车各一个多边形，带有其轨迹、速度和方向。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/vehicle_outputs.py" />
      <source>A line for each vehicle, with its length, speeds and heading, and time in M.</source>
      <translation>每辆车一条线，带有其长度、速度和方向，M 值为时间。</translation>
    </message>
    <message>
      <location filename="../algorithms/layers/vehicle_outputs.py" />
      <source>Number of detections</source>
      <translation>检测结果数量</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Sensitivity</source>
      <translation>灵敏度</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>From 0 to 1: sets the confidence that a track needs. Raise it to keep fainter and more doubtful vehicles; lower it for fewer false alarms.</source>
      <translation>0 到 1：决定轨迹所需的置信度。调高可保留更微弱、更不确定的车辆；调低可减少虚警。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Pixel size (metres)</source>
      <translation>像素大小（米）</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>For frames with no georeferencing: gives speeds, and tells how large a car is. Otherwise it is not used.</source>
      <translation>用于没有地理参考的帧：据此得出速度和汽车的大小。否则不使用。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Outlines</source>
      <translation>轮廓</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Boxes</source>
      <translation>边界框</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Each pixel's own noise</source>
      <translation>每个像素自身的噪声</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Brighter or darker</source>
      <translation>更亮或更暗</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Brighter than the ground</source>
      <translation>比地面亮</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Darker</source>
      <translation>更暗</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Shape</source>
      <translation>形状</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Draw each detection as its outline, or as a box around it.</source>
      <translation>将每个检测结果绘制为其轮廓，或包围它的边界框。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Larger objects are dropped. Unset, it is automatic.</source>
      <translation>更大的目标将被舍弃。不设置则自动确定。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Keep only what travels</source>
      <translation>仅保留有位移的目标</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Link detections into tracks, which drops flicker and gives speeds and headings.</source>
      <translation>将检测结果关联成轨迹，从而去除闪烁并得到速度和方向。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Include bridged positions</source>
      <translation>包含插补的位置</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Add a flagged box wherever a tracked vehicle was hidden for a moment.</source>
      <translation>在被跟踪车辆短暂被遮挡之处添加带标记的边界框。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Judge pixels by</source>
      <translation>像素判定依据</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>The paper's rule is for comparison. It finds fewer vehicles, and more flicker.</source>
      <translation>论文的规则用于对比。它找到的车辆更少，闪烁更多。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Threshold on |S|</source>
      <translation>|S| 的阈值</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>In the input's units. Giving it chooses the paper's rule. Unset, it is automatic.</source>
      <translation>使用输入的单位。给出该值即选用论文的规则。未设置时自动确定。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Vehicles are</source>
      <translation>车辆明暗</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Choose Darker for radar video, which shows a moving vehicle by its shadow.</source>
      <translation>雷达视频通过阴影显示运动车辆，请选择“更暗”。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Length of a car (pixels)</source>
      <translation>汽车长度（像素）</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/detection.py" />
      <source>Unset, it follows from the pixel size, or is measured in the clip.</source>
      <translation>不设置则由像素大小推出，或在视频中测量。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/factories.py" />
      <source>{name} must be a number such as 1.5, not {value}.</source>
      <translation>{name} 必须是数字（如 1.5），而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/factories.py" />
      <source>{name} must be a whole number above 0, not {value}.</source>
      <translation>{name} 必须是大于 0 的整数，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Rasters cover the whole footprint</source>
      <translation>栅格覆盖全部成像范围</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>All that any frame shows. Otherwise they keep the extent of the reference frame.</source>
      <translation>包含任一帧所显示的全部区域；否则保持参考帧的范围。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Video, zip or stack file</source>
      <translation>视频、zip 或帧堆栈文件</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>A video, animated GIF, zip of frames, multi-page or multi-band TIFF, or NetCDF file. Give just one of a file, a folder and layers.</source>
      <translation>视频、GIF 动画、帧的 zip 压缩包、多页或多波段 TIFF，或 NetCDF 文件。文件、文件夹和图层三者只能指定其一。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Or a folder of frames</source>
      <translation>或帧文件夹</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>One image a frame, taken in the order of their names: 2 comes before 10.</source>
      <translation>每帧一幅图像，按名称顺序读取：2 排在 10 之前。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Or raster layers</source>
      <translation>或栅格图层</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>One layer a frame, in the order of their file names, or one with a band a frame.</source>
      <translation>每帧一个图层，按文件名排序；或单个图层，每帧一个波段。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Extent</source>
      <translation>范围</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Work on this rectangle alone, in any CRS. A small one makes a quick trial.</source>
      <translation>仅处理此矩形，可使用任意坐标参照系。较小的范围便于快速试运行。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Area</source>
      <translation>区域</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Work inside these polygons alone, such as buffered roads, in any CRS.</source>
      <translation>仅处理这些多边形（如道路缓冲区）的内部，可使用任意坐标参照系。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The first frame to use, counted from 1.</source>
      <translation>要使用的第一帧，从 1 开始计数。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The last frame to use, itself included.</source>
      <translation>要使用的最后一帧（含该帧）。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Stabilise</source>
      <translation>稳像</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Align the frames first. Nearly every real video drifts, so leave this on.</source>
      <translation>先对齐各帧。几乎所有真实视频都有漂移，请保持开启。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Band</source>
      <translation>波段</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The band of each frame, from 1. Unset, all of a colour frame's are used.</source>
      <translation>每帧的波段，从 1 开始。未设置时使用彩色帧的全部波段。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Frame rate</source>
      <translation>帧率</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Frames a second, as captured. It replaces the times that the files carry.</source>
      <translation>拍摄时的每秒帧数。它将取代文件自带的时间。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Start time (UTC)</source>
      <translation>开始时间（UTC）</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>When frame 1 of the whole source was captured.</source>
      <translation>整个源数据第 1 帧的拍摄时间。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Georeferencing file</source>
      <translation>地理配准文件</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>For frames that carry none: a Georeferencer .points file, an RPC text file, a SkySat frame index, or a georeferenced raster of one frame.</source>
      <translation>用于不带地理配准的帧：配准工具的 .points 文件、RPC 文本文件、SkySat 帧索引，或某一帧已配准的栅格。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>CRS of the georeferencing</source>
      <translation>地理配准的坐标参照系</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Georeferenced frame</source>
      <translation>已配准的帧</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The frame that the georeferencing file was made for, from 1. Unset, the snapshot's frame, the one that the file is named after, or else frame 1.</source>
      <translation>地理配准文件所对应的帧，从 1 开始。未设置时为快照的帧、文件名所指的帧，否则为第 1 帧。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Used only where the files name no CRS, as with world files.</source>
      <translation>仅在文件未指明坐标参照系时使用，例如使用世界文件时。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Ground height</source>
      <translation>地面高程</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>For RPCs: metres above the WGS 84 ellipsoid. Unset, the log says what was used.</source>
      <translation>用于 RPC：WGS 84 椭球面以上的米数。未设置时，日志会说明所用的高度。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Elevation model</source>
      <translation>高程模型</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>For RPCs in hilly country: ground heights in metres.</source>
      <translation>用于起伏地区的 RPC：以米为单位的地面高程。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>Give exactly one source of frames: a file (FILE), a folder (FOLDER) or raster layers (INPUT). {count} were given.</source>
      <translation>请指定且仅指定一个帧来源：文件（FILE）、文件夹（FOLDER）或栅格图层（INPUT）。当前指定了 {count} 个。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The layer {name} is not a raster file. Export it as a GeoTIFF.</source>
      <translation>图层 {name} 不是栅格文件。请将其导出为 GeoTIFF。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/frames.py" />
      <source>The area layer {name} has no polygons. Buffer lines or points first.</source>
      <translation>区域图层 {name} 中没有多边形。请先对线或点做缓冲区。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Labels</source>
      <translation>标注</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Matching</source>
      <translation>匹配规则</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Yes</source>
      <translation>是</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>No</source>
      <translation>否</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Labels as a layer</source>
      <translation>标注图层</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>True vehicles, with a frame field. They are placed by the fields x_px, y_px, width_px and height_px, or without those by their geometry.</source>
      <translation>真实车辆，带有 frame 字段。其位置由 x_px、y_px、width_px 和 height_px 字段确定；没有这些字段时由几何图形确定。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Labels as a file</source>
      <translation>标注文件</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>MOT text, CVAT XML, COCO JSON or Pascal VOC, zipped or not, in each frame's own pixels. For Pascal VOC, choose any file in the folder.</source>
      <translation>MOT 文本、CVAT XML、COCO JSON 或 Pascal VOC，可压缩为 zip，以各帧自身的像素为单位。对于 Pascal VOC，选择文件夹中的任一文件即可。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Match by</source>
      <translation>匹配方式</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Overlap (IoU)</source>
      <translation>重叠度（IoU）</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Centre distance</source>
      <translation>中心距离</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Use centre distance for points, and for labels drawn loosely around vehicles.</source>
      <translation>对于点，以及在车辆周围画得较宽松的标注，请使用中心距离。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Least overlap (IoU)</source>
      <translation>最小重叠度（IoU）</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>The area two boxes share, divided by the area they cover together.</source>
      <translation>两个边界框的交集面积除以其并集面积。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Centre distance (pixels)</source>
      <translation>中心距离（像素）</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Centres nearer than this match. In metres if neither layer has pixel fields.</source>
      <translation>中心距离小于此值即为匹配。若两个图层都没有像素字段，则单位为米。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Otherwise every detection on a frame without labels is a false alarm.</source>
      <translation>否则，无标注的帧上的每个检测结果都算作虚警。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Number of the labels' first frame</source>
      <translation>标注中第一帧的编号</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>The number that the labels give the video's first frame, usually 0 or 1. Unset, the format and the file decide.</source>
      <translation>标注赋予视频第一帧的编号，通常为 0 或 1。未设置时根据格式和文件确定。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>0 or 1. Unset, the format and the file decide.</source>
      <translation>0 或 1。未设置时根据格式和文件确定。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Classes of label</source>
      <translation>标注类别</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Names or numbers, separated by commas. Unset, all labels count.</source>
      <translation>名称或编号，以英文逗号分隔。未设置时计入所有标注。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Number of the file's first pixel</source>
      <translation>文件中第一个像素的编号</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Give exactly one of {layer} and {file}.</source>
      <translation>{layer} 和 {file} 必须指定且只能指定其一。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/labels.py" />
      <source>Leave out frames without labels</source>
      <translation>排除无标注的帧</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>LSD, RPCA: penalty growth</source>
      <translation>LSD、RPCA：惩罚增长因子</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>Factor per iteration. Nearer 1 is slower, and ends nearer the optimum.</source>
      <translation>每次迭代所乘的因子。越接近 1 越慢，结果也越接近最优解。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>GoDec, DECOLOR: largest rank</source>
      <translation>GoDec、DECOLOR：最大秩</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>How many images the background may be a mixture of. Unset, the square root of the number of frames solved together.</source>
      <translation>背景最多可由多少幅图像混合而成。未设置时取一同求解的帧数的平方根。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>GoDec: share of moving pixels</source>
      <translation>GoDec：运动像素占比</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>0.01 is one pixel in a hundred. Unset, those beyond three times the noise.</source>
      <translation>0.01 表示每一百个像素中有一个。未设置时取超过三倍噪声的像素。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>DECOLOR: smoothness</source>
      <translation>DECOLOR：平滑度</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>The cost of an object's outline against its area. More drops small objects.</source>
      <translation>目标轮廓相对于其面积的代价。调大会舍弃小目标。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>DECOLOR: threshold</source>
      <translation>DECOLOR：阈值</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/methods.py" />
      <source>How far a moving pixel differs from the background, in multiples of the noise.</source>
      <translation>运动像素与背景的差异大小，以噪声的倍数表示。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/report.py" />
      <source>One HTML file with the scores and plots. It needs matplotlib.</source>
      <translation>包含评分和图表的单个 HTML 文件。需要 matplotlib。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Method</source>
      <translation>方法</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>How movers are split from the background. The others are there to compare with.</source>
      <translation>将运动目标与背景分离的方式。其他方法供比较之用。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Solver</source>
      <translation>求解器</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Fast</source>
      <translation>快速</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>The paper's ADMM</source>
      <translation>论文中的 ADMM</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>For E-LSD. Both reach the same optimum; the paper's is far slower.</source>
      <translation>用于 E-LSD。两者达到相同的最优解；论文中的求解器要慢得多。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Engine</source>
      <translation>引擎</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Best available</source>
      <translation>最佳可用引擎</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>What computes the sparsity step. numba is the quickest; numpy is always there.</source>
      <translation>用于计算稀疏步骤的引擎。numba 最快；numpy 始终可用。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>λ1, the weight of the foreground</source>
      <translation>λ1，前景的权重</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Above zero. More leaves fewer moving pixels. Unset, 1/√(pixels in a frame).</source>
      <translation>须大于零。值越大，保留的运动像素越少。未设置时取 1/√(单帧像素数)。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>λ2, the weight of the residual</source>
      <translation>λ2，残差的权重</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Above zero, for the input's own values. More treats less as noise. Unset, it follows from the noise of the frames.</source>
      <translation>须大于零，以输入自身的数值尺度为准。值越大，被视为噪声的部分越少。未设置时根据帧的噪声确定。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Tolerance</source>
      <translation>容差</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>How close to the optimum to stop, as a fraction. Unset, the method's default.</source>
      <translation>距最优解多近时停止，以比例表示。未设置时使用该方法的默认值。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Most iterations</source>
      <translation>最大迭代次数</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Stop here, with a warning, even if the solver has not converged.</source>
      <translation>达到此次数时，即使求解器尚未收敛也会停止，并给出警告。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Memory budget (MB)</source>
      <translation>内存上限（MB）</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Sizes the tiles. Unset, 1400 MB, which keeps the whole run under 2 GiB.</source>
      <translation>决定分块的大小。未设置时为 1400 MB，可使整个运行过程的内存低于 2 GiB。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Frames in a time window</source>
      <translation>每个时间窗口的帧数</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>The most frames that share one background. Unset, 150, and up to 450 when detecting in a video of over 10 frames a second.</source>
      <translation>共用同一背景的最大帧数。未设置时为 150；在每秒超过 10 帧的视频中检测时最多为 450。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Tile size (pixels)</source>
      <translation>分块大小（像素）</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>The longest side of a tile. Unset, as large as the memory budget allows.</source>
      <translation>分块的最长边。未设置时取内存上限所允许的最大值。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Threads</source>
      <translation>线程数</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>How many processor cores to use. Unset, all of them.</source>
      <translation>要使用的处理器核心数。未设置时全部使用。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Work folder</source>
      <translation>工作文件夹</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Keeps finished tiles, so that the same run resumes after it was stopped.</source>
      <translation>保存已完成的分块，使同一运行在停止后能够继续。</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>Dask scheduler</source>
      <translation>Dask 调度器</translation>
    </message>
    <message>
      <location filename="../algorithms/parameters/solver.py" />
      <source>The address of a cluster that you trust, such as tcp://127.0.0.1:8786. Its workers must see the work folder. Unset, the job runs on this computer.</source>
      <translation>您信任的集群的地址，例如 tcp://127.0.0.1:8786。其工作节点必须能访问工作文件夹。未设置时，任务在本机运行。</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Make a film</source>
      <translation>制作影片</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Writes an MP4 or a GIF of the stabilised frames, with a ring, a trail and a speed on each vehicle, a clock and a scale bar. It needs ffmpeg.

Give the clip that the vehicles were found in, or the Video layer of that run.</source>
      <translation>将稳像后的帧写为 MP4 或 GIF，每辆车带有圆圈、尾迹和速度，并附时钟和比例尺。需要 ffmpeg。

请提供检测出车辆的片段，或该次运行的视频图层。</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Speed in km/h</source>
      <translation>速度（km/h）</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Track id</source>
      <translation>轨迹编号</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Both</source>
      <translation>两者</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Neither</source>
      <translation>都不显示</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Label vehicles with</source>
      <translation>车辆标注内容</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>A label that would cover another is left out.</source>
      <translation>会遮挡其他标注的标注将被省略。</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Title</source>
      <translation>标题</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>One line, drawn under the clock.</source>
      <translation>一行文字，绘制在时钟下方。</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Trail (seconds)</source>
      <translation>尾迹（秒）</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>How far back each vehicle's trail reaches.</source>
      <translation>每辆车的尾迹向前追溯多久。</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>For the scale bar. Unset, it comes from the frames or the detections.</source>
      <translation>用于比例尺。未设置时取自帧或检测结果。</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Width of the film (pixels)</source>
      <translation>影片宽度（像素）</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Unset, a small clip is enlarged and a large one is reduced to fit a screen.</source>
      <translation>未设置时，小片段会被放大，大片段会被缩小以适合屏幕。</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Frames a second in the film</source>
      <translation>影片每秒帧数</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Unset, the film runs in real time if the clip has 2 to 50, and else at 10.</source>
      <translation>未设置时，若片段每秒有 2 至 50 帧则按实时播放，否则为每秒 10 帧。</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Film</source>
      <translation>影片</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>An MP4 is far smaller. A GIF plays anywhere, and suits a few seconds.</source>
      <translation>MP4 小得多。GIF 随处可播，适合几秒钟的内容。</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>Drawing the film</source>
      <translation>正在绘制影片</translation>
    </message>
    <message>
      <location filename="../algorithms/render.py" />
      <source>The film would be {rows} pixels high, and the limit is {limit}. Lower its width.</source>
      <translation>影片高度将为 {rows} 像素，而上限为 {limit}。请减小宽度。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Seed</source>
      <translation>随机种子</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Each number gives another town.</source>
      <translation>每个数字生成一个不同的城镇。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Width</source>
      <translation>宽度</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Of a frame, in pixels.</source>
      <translation>单帧的尺寸，以像素为单位。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Height</source>
      <translation>高度</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>The length of the clip.</source>
      <translation>片段的长度。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Vehicles</source>
      <translation>车辆</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Moving at once, a few of them just out of sight. Unset, it suits the area.</source>
      <translation>同时运动的车辆数，其中少数刚好在视野之外。未设置时根据面积确定。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Frames a second.</source>
      <translation>每秒帧数。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Pixel size</source>
      <translation>像素大小</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>In metres.</source>
      <translation>以米为单位。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Noise</source>
      <translation>噪声</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Its standard deviation, in grey levels of 0 to 255.</source>
      <translation>噪声的标准差，以 0 到 255 的灰度级计。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Jitter</source>
      <translation>抖动</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>The camera's typical shake, in pixels.</source>
      <translation>相机的典型抖动幅度，以像素为单位。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Drift</source>
      <translation>漂移</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>How far the view moves in the clip, in pixels.</source>
      <translation>视野在整个片段中移动的距离，以像素为单位。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Change of light</source>
      <translation>光照变化</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>0.1 makes the last frame about a tenth brighter than the first.</source>
      <translation>0.1 表示最后一帧比第一帧亮约十分之一。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Make a sample scene</source>
      <translation>生成示例场景</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Makes a synthetic satellite video of an imaginary town, with the true position, speed and heading of every moving vehicle. Use it to try detection and evaluation.</source>
      <translation>生成一段虚构城镇的合成卫星视频，并给出每辆运动车辆的真实位置、速度和方向。可用它试用检测和评估功能。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>Sample video</source>
      <translation>示例视频</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>A georeferenced raster with a band per frame, not yet stabilised.</source>
      <translation>已地理配准的栅格，每帧一个波段，尚未稳像。</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>True vehicles</source>
      <translation>真实车辆</translation>
    </message>
    <message>
      <location filename="../algorithms/sample.py" />
      <source>A polygon for each moving vehicle in each frame.</source>
      <translation>每帧中每辆运动车辆各一个多边形。</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Take a snapshot</source>
      <translation>截取快照</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Saves one frame of a clip as a raster, in colour. Draw an extent or an area on it, or open it in the Georeferencer.

The snapshot remembers its frame, so georeferencing made on it fits the clip.</source>
      <translation>将片段中的一帧保存为彩色栅格。可在其上绘制范围或区域，或在地理配准器中打开。

快照会记住其帧号，因此在其上所做的地理配准适用于该片段。</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Frame</source>
      <translation>帧</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Counted from 1. Unset, the first, on which Detect draws its results.</source>
      <translation>从 1 开始计数。未设置时为第一帧，即检测结果所依据的帧。</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>Snapshot</source>
      <translation>快照</translation>
    </message>
    <message>
      <location filename="../algorithms/snapshot.py" />
      <source>The frame's own pixels. To georeference it, save it to a file.</source>
      <translation>该帧的原始像素。如需地理配准，请将其保存为文件。</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Map speeds</source>
      <translation>绘制速度图</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Shows where traffic is slow, from the tracks alone. Each square cell that a vehicle was in gets the mean speed there, the main direction, and the density in vehicles a square kilometre. Time spent waiting lowers the speed.</source>
      <translation>仅根据轨迹显示哪里车速慢。每个有车辆经过的方格都会得到平均速度、主要方向和密度（辆/平方千米）。等待时间会降低速度。</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Cell size (m)</source>
      <translation>网格大小（米）</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Smaller cells tell the carriageways apart. With no scale, pixels.</source>
      <translation>较小的网格可以区分两侧车行道。没有比例尺时单位为像素。</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>Speed map</source>
      <translation>速度图</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>The cells, with speeds in metres a second.</source>
      <translation>各网格，速度单位为米/秒。</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>No tracks were found.</source>
      <translation>未找到轨迹。</translation>
    </message>
    <message>
      <location filename="../algorithms/speedmap.py" />
      <source>The tracks have no speeds, so neither has the map. Run “Track vehicles” on the detections, with the frame rate and the pixel size.</source>
      <translation>轨迹没有速度，因此速度图也没有。请对检测结果运行“跟踪车辆”，并给出帧率和像素大小。</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Duration of the clip (s)</source>
      <translation>片段时长（s）</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Turns counts into vehicles an hour. Unset, it comes from the tracks.</source>
      <translation>用于将计数换算为每小时车辆数。未设置时根据轨迹确定。</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Field with the names</source>
      <translation>名称字段</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Unset, a field called name, label or id, or else the feature's number.</source>
      <translation>未设置时，使用名为 name、label 或 id 的字段，否则使用要素编号。</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Length of a long vehicle (m)</source>
      <translation>长车的长度（米）</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Vehicles of at least this length are also counted apart. Unset, 6.6 m.</source>
      <translation>不短于此长度的车辆还会单独计数。未设置时为 6.6 米。</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>One HTML file with a map, the counts and the speeds. It needs matplotlib.</source>
      <translation>一个包含地图、计数和速度的 HTML 文件。需要 matplotlib。</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Reading the tracks</source>
      <translation>正在读取轨迹</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>One layer has no CRS, so both are taken to share coordinates.</source>
      <translation>有一个图层没有坐标参照系，因此假定两者使用相同的坐标。</translation>
    </message>
    <message>
      <location filename="../algorithms/survey_base.py" />
      <source>Counting</source>
      <translation>正在计数</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Track vehicles</source>
      <translation>跟踪车辆</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Joins detections into a line for each vehicle, with its length, speed and heading. Any point or polygon layer with frame numbers will do.
If the layer has a track_id field, its tracks are kept. Otherwise detections are linked by their motion, and those that go nowhere are left out.</source>
      <translation>将检测结果连接成线，每辆车一条，并给出其长度、速度和方向。任何带有帧号的点图层或多边形图层均可。
若图层有 track_id 字段，则保留其轨迹。否则按运动关联检测结果，并排除没有位移的目标。</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Frame field</source>
      <translation>帧字段</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>The field with the frame number. Unset, the one named frame.</source>
      <translation>包含帧号的字段。未设置时使用名为 frame 的字段。</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Link again</source>
      <translation>重新关联</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Ignore the layer's track ids, for instance after editing detections.</source>
      <translation>忽略图层中的轨迹 ID，例如在编辑检测结果之后。</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Frame rate (frames a second)</source>
      <translation>帧率（帧/秒）</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Unset, times come from the seconds or time field.</source>
      <translation>未设置时，时间取自 seconds 或 time 字段。</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Pixel size (m)</source>
      <translation>像素大小（m）</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Gives speeds for a layer with no CRS, and helps linking in any other.</source>
      <translation>用于为没有坐标参照系的图层计算速度；对其他图层则有助于关联。</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Tracked detections</source>
      <translation>已跟踪的检测结果</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>A copy of the input with track_id, speed_ms and heading filled in.</source>
      <translation>输入的副本，已填入 track_id、speed_ms 和 heading。</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>Number of tracks</source>
      <translation>轨迹数量</translation>
    </message>
    <message>
      <location filename="../algorithms/track.py" />
      <source>The track ids in the layer are kept.</source>
      <translation>已保留图层中的轨迹 ID。</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Count traffic</source>
      <translation>统计交通量</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Adds traffic figures to a copy of a line or polygon layer.
Count lines get the vehicles that cross them each way, vehicles an hour and mean speed. Road segments get the same for the vehicles that drive along them. Polygons get the vehicles seen inside, the mean number present and their mean speed.
Only moving vehicles are tracked, so parked ones are not counted.</source>
      <translation>为线图层或多边形图层的副本添加交通统计数据。
对于计数线，给出每个方向穿过的车辆数、每小时车辆数和平均速度。对于路段，给出沿其行驶的车辆的同样指标。对于多边形，给出其中出现过的车辆数、平均同时存在的车辆数及其平均速度。
只有运动车辆会被跟踪，因此不统计停放的车辆。</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Lines or zones</source>
      <translation>线或分区</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Count lines, road segments or polygons, in any CRS. Attributes are kept.</source>
      <translation>计数线、路段或多边形，可使用任意坐标参照系。属性将被保留。</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Count lines, drawn across the road</source>
      <translation>计数线，横跨道路绘制</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Road segments, drawn along it</source>
      <translation>路段，沿道路绘制</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>The lines are</source>
      <translation>线的类型</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Left, right and forward are as seen along a line from its start. Clip road segments to the frames, or their vehicles an hour come out too low.</source>
      <translation>左、右和正向均以从线的起点沿线看去为准。请将路段裁剪到帧的范围内，否则其每小时车辆数会偏低。</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Distance from a road segment (m)</source>
      <translation>与路段的距离（m）</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>A vehicle belongs to the nearest segment this close. With no scale, pixels.</source>
      <translation>车辆归属于此距离内最近的路段。没有比例尺时，单位为像素。</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>Traffic</source>
      <translation>交通量</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>The lines or zones with their counts, and speeds in metres a second.</source>
      <translation>带有计数的线或分区，速度单位为米/秒。</translation>
    </message>
    <message>
      <location filename="../algorithms/traffic.py" />
      <source>The input has a field {name}, so the new one is {free}.</source>
      <translation>输入中已有字段 {name}，因此新字段命名为 {free}。</translation>
    </message>
    <message>
      <location filename="../common/dates.py" />
      <source>“{text}” is not a date and time. Write it like 2020-05-06T07:56:22.125Z.</source>
      <translation>“{text}”不是日期和时间。请按 2020-05-06T07:56:22.125Z 的格式书写。</translation>
    </message>
    <message>
      <location filename="../common/dates.py" />
      <source>“{text}” is ambiguous: the day or the month may come first. Write it like 2020-05-06T07:56:22.125Z.</source>
      <translation>“{text}”有歧义：无法确定日和月哪个在前。请按 2020-05-06T07:56:22.125Z 的格式书写。</translation>
    </message>
    <message>
      <location filename="../common/feedback.py" />
      <source>The run was cancelled.</source>
      <translation>运行已取消。</translation>
    </message>
    <message>
      <location filename="../common/jit.py" />
      <source>numba is compiling. Later runs do not wait for this.</source>
      <translation>numba 正在编译。之后的运行无需再等待。</translation>
    </message>
    <message>
      <location filename="../common/jit.py" />
      <source>numba failed ({error}), so the slower numpy is used. Delete the plugin's __pycache__ folders, or update numba.</source>
      <translation>numba 出错（{error}），因此改用较慢的 numpy。请删除插件的 __pycache__ 文件夹，或更新 numba。</translation>
    </message>
    <message>
      <location filename="../common/numbers.py" />
      <source>“{text}” is not a number. Correct it, or remove the row.</source>
      <translation>“{text}”不是数字。请更正，或删除该行。</translation>
    </message>
    <message>
      <location filename="../common/numbers.py" />
      <source>“{text}” is ambiguous: it may mean {one:g} or {other:g}. Write numbers with a decimal point and no thousands separator.</source>
      <translation>“{text}”有歧义：可能表示 {one:g} 或 {other:g}。请用小数点书写数字，且不要使用千位分隔符。</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>{path} cannot be written: the disk is full. Free some space, or choose another.</source>
      <translation>无法写入 {path}：磁盘已满。请释放空间或选择其他磁盘。</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>{path} cannot be written: {cause}. Choose another file or folder.</source>
      <translation>无法写入 {path}：{cause}。请选择其他文件或文件夹。</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>it is a folder</source>
      <translation>它是文件夹</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>it is a device or a pipe</source>
      <translation>它是设备或管道</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>it is read-only</source>
      <translation>它是只读的</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>{path} cannot be replaced while it is open. Remove it from the map and close it in other programs, or choose another name.</source>
      <translation>{path} 处于打开状态，无法替换。请将其从地图中移除并在其他程序中关闭，或选择其他名称。</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>{part} belongs to {neighbour}</source>
      <translation>{part} 属于 {neighbour}</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>this run already reads or writes it</source>
      <translation>本次运行已在读取或写入它</translation>
    </message>
    <message>
      <location filename="../common/outputs/checks.py" />
      <source>this run already reads or writes {other}, which would be changed</source>
      <translation>本次运行已在读取或写入 {other}，该文件会被更改</translation>
    </message>
    <message>
      <location filename="../common/outputs/drafts.py" />
      <source>{path} cannot be replaced: {cause}. The finished results are kept in {folder}. Close the file wherever it is open, and move them into place.</source>
      <translation>无法替换 {path}：{cause}。已完成的结果保存在 {folder} 中。请在所有打开该文件的地方将其关闭，然后把结果移到目标位置。</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>{file}, line {line}</source>
      <translation>{file}，第 {line} 行</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>{file} is larger than the {limit:g} MB allowed for this kind of file. Check that it is the right file.</source>
      <translation>{file} 超过此类文件允许的 {limit:g} MB。请检查文件是否正确。</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>{file} cannot be read: {reason}. Check its name and permissions.</source>
      <translation>无法读取 {file}：{reason}。请检查其名称和权限。</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>{file} is not plain text, or is damaged. Save it as UTF-8 text or CSV.</source>
      <translation>{file} 不是纯文本，或已损坏。请将其保存为 UTF-8 文本或 CSV。</translation>
    </message>
    <message>
      <location filename="../common/textfile.py" />
      <source>A quotation mark is never closed. Close or remove it.</source>
      <translation>有引号未闭合。请闭合或删除它。</translation>
    </message>
    <message>
      <location filename="../detection/finding/doubts.py" />
      <source>With fewer than {count} frames, only clear, fast vehicles are found. Use more frames, or switch tracking off to take each frame alone.</source>
      <translation>少于 {count} 帧时，只能找到清晰且快速的车辆。请使用更多帧，或关闭跟踪以逐帧处理。</translation>
    </message>
    <message>
      <location filename="../detection/finding/doubts.py" />
      <source>In places the frames are misaligned by a good part of a car's width, so faint and slow vehicles are missed near edges. Switch stabilising on, or use a shorter time window where buildings lean.</source>
      <translation>部分区域的帧间错位达到车宽的相当一部分，因此边缘附近的微弱和慢速车辆会被漏检。请开启稳像，或在建筑物倾斜处使用更短的时间窗口。</translation>
    </message>
    <message>
      <location filename="../detection/finding/doubts.py" />
      <source>Something moves that is over {count} cars long, or reaches beyond the frames. It is left out, or found in parts. If it is a vehicle, raise the length of a car.</source>
      <translation>有物体在运动，其长度超过 {count} 辆车，或超出了画面。它会被忽略或被分段检出。如果它是车辆，请增大车长。</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is {length} px long, as given.</source>
      <translation>车长为 {length} 像素（由用户给定）。</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is {length} px long, from the pixel size.</source>
      <translation>车长为 {length} 像素（由像元大小得出）。</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is {length} px long, as measured on the clip's own movers.</source>
      <translation>车长为 {length} 像素（由片段中的运动目标测得）。</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is taken to be {length} px long: too few movers show to measure it. If that is wrong, give the length of a car or the pixel size.</source>
      <translation>运动目标太少，无法测量，车长取为 {length} 像素。如不正确，请给出汽车长度或像元大小。</translation>
    </message>
    <message>
      <location filename="../detection/scale.py" />
      <source>A car is only {length} px long, so only the brightest cars and larger movers can be found. Check the pixel size.</source>
      <translation>车长仅为 {length} 像素，因此只能找到最亮的车辆和更大的运动目标。请检查像元大小。</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>Sensitivity must be from 0 to 1, not {value}.</source>
      <translation>灵敏度必须在 0 到 1 之间，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>{name} must be one of {choices}, not {value}.</source>
      <translation>{name} 必须是 {choices} 之一，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>{name} must be zero or more, not {value}.</source>
      <translation>{name} 必须大于或等于零，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>{name} must be more than zero, not {value}.</source>
      <translation>{name} 必须大于零，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../detection/settings.py" />
      <source>The smallest area ({low} px) is above the largest ({high} px).</source>
      <translation>最小面积（{low} px）大于最大面积（{high} px）。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>An id stands twice on one frame, so MOTA and IDF1 are left out.</source>
      <translation>有 ID 在同一帧中出现两次，因此不计算 MOTA 和 IDF1。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>No label lies on the frames to score. Check the first and last frame.</source>
      <translation>要评分的帧上没有任何标注。请检查起始帧和结束帧。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>Points have no area to overlap. Match by centre distance.</source>
      <translation>点没有面积，无法计算重叠度。请按中心距离匹配。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>{count} labels have zero size. By IoU they are misses; by distance they match.</source>
      <translation>{count} 个标注的尺寸为零。按 IoU 它们算作漏检；按距离则可以匹配。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>{count} labels have zero size, and are matched as points.</source>
      <translation>{count} 个标注的尺寸为零，将作为点进行匹配。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>{count} detections are false alarms because their frames have no labels. With unlabelled frames left out, F1 is {f1:.3f}.</source>
      <translation>{count} 个检测结果因所在帧没有标注而算作虚警。排除无标注的帧后，F1 为 {f1:.3f}。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>{count} labels are misses because the detections span only frames {first} to {last}. Set the first and last frame to leave them out.</source>
      <translation>{count} 个标注算作漏检，因为检测结果仅涵盖第 {first} 至 {last} 帧。请设置起始帧和结束帧以排除它们。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>The labels may be off by one frame: F1 would be {better:.3f} instead of {f1:.3f}. To try it, change the number of the labels' first frame by {change:+d}.</source>
      <translation>标注可能错开了一帧：修正后 F1 将为 {better:.3f}，而不是 {f1:.3f}。如需尝试，请将标注中第一帧的编号调整 {change:+d}。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>The labels may be off by one pixel: F1 would be {better:.3f} instead of {f1:.3f}. To try it, set the number of the file's first pixel to {number}.</source>
      <translation>标注可能偏移了一个像素：F1 将为 {better:.3f}，而不是 {f1:.3f}。如需尝试，请将文件首个像素的编号设为 {number}。</translation>
    </message>
    <message>
      <location filename="../evaluation/assessment.py" />
      <source>Many detections lie on a label but differ from it in size. Matched by a centre distance of half a label, F1 would be {f1:.3f}.</source>
      <translation>许多检测结果位于标注上，但尺寸与之不同。若以标注尺寸的一半作为中心距离进行匹配，F1 将为 {f1:.3f}。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/coco.py" />
      <source>No image has the id {id}. Add the image, or remove the box.</source>
      <translation>没有 id 为 {id} 的图像。请添加该图像，或删除该边界框。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/coco.py" />
      <source>A bbox must be four numbers: left, top, width and height.</source>
      <translation>bbox 必须是四个数字：左边界、上边界、宽度和高度。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/image_names.py" />
      <source>Frames are numbered by their names: {name} is {number}.</source>
      <translation>帧按名称编号：{name} 为 {number}。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/image_names.py" />
      <source>The image names hold no frame numbers, so frames are counted in name order.</source>
      <translation>图像名称中不含帧号，因此按名称顺序为帧计数。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/image_names.py" />
      <source>Several images are named {name}. Export each frame of one video once.</source>
      <translation>有多幅图像名为 {name}。请只导出一个视频，且每帧只导出一次。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/label_files.py" />
      <source>Several files could be the labels, such as {first} and {last}. Choose one.</source>
      <translation>有多个文件可能是标注，例如 {first} 和 {last}。请选择其中一个。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/mot.py" />
      <source>Widths and heights look like right and bottom edges. If they are, add the header row frame,id,xmin,ymin,xmax,ymax.</source>
      <translation>宽度和高度看起来像是右边界和下边界。若确实如此，请添加表头行 frame,id,xmin,ymin,xmax,ymax。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/mot.py" />
      <source>The class is in the ninth column.</source>
      <translation>类别在第九列。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/mot.py" />
      <source>The columns are not known. Give frame, id, left, top, width and height in that order, or name them in a header row.</source>
      <translation>无法识别各列。请按 frame、id、left、top、width、height 的顺序提供，或在表头行中写明列名。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>{value:g} is not a frame number. Frames are whole numbers from 0 or 1.</source>
      <translation>{value:g} 不是帧号。帧号是从 0 或 1 开始的整数。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The box lies far outside any frame. Give boxes in pixels.</source>
      <translation>该边界框远在任何帧之外。请以像素为单位给出边界框。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The box has a negative width or height. Correct it, or remove it.</source>
      <translation>该边界框的宽度或高度为负。请更正或删除。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The value of “{name}” is missing. Add it, or remove the box.</source>
      <translation>缺少“{name}”的值。请补上，或删除该边界框。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The file is damaged ({cause}). Correct it, or export it again.</source>
      <translation>文件已损坏（{cause}）。请更正或重新导出。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The file is nested too deeply to be labels. Check that it is the right file.</source>
      <translation>文件嵌套层级过深，不可能是标注。请检查文件是否正确。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>These are not labels as MOT text, CVAT XML, COCO JSON or Pascal VOC.</source>
      <translation>这不是 MOT 文本、CVAT XML、COCO JSON 或 Pascal VOC 格式的标注。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/sheet.py" />
      <source>The labels are of several videos. Export those of one video.</source>
      <translation>这些标注属于多个视频。请只导出一个视频的标注。</translation>
    </message>
    <message>
      <location filename="../evaluation/formats/xmltree.py" />
      <source>XML entities and document types are not allowed. Remove the DOCTYPE.</source>
      <translation>不允许使用 XML 实体和文档类型。请删除 DOCTYPE。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>It is for images of {own}, but the frames are {size}. Turn the labels.</source>
      <translation>它对应 {own} 的图像，但帧为 {size}。请旋转标注。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>It is for images of {own}, so it is scaled to the frames of {size}. That is wrong if the images were cropped or padded.</source>
      <translation>它对应 {own} 的图像，因此已缩放到 {size} 的帧。如果图像经过裁剪或填充，这样做是错误的。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>It is for images of {own}, but {count} detections lie outside those. Give the frames' width and height, and it will be scaled.</source>
      <translation>它对应 {own} 的图像，但有 {count} 个检测结果位于图像之外。请给出帧的宽度和高度，以便缩放。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{count} boxes read as {format}.</source>
      <translation>已按 {format} 读取 {count} 个边界框。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{count} images.</source>
      <translation>{count} 幅图像。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Frames are matched by their names.</source>
      <translation>按名称匹配各帧。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Pixels count from {number}.</source>
      <translation>像素从 {number} 开始计数。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{count} shapes are left out: outside, ignored, crowds or not boxes.</source>
      <translation>已排除 {count} 个形状：位于画面外、被忽略、属于群体或不是边界框。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{width:g} × {height:g} pixels</source>
      <translation>{width:g} × {height:g} 像素</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>There are no labels in it. Check that it is the right one.</source>
      <translation>其中没有标注。请检查所选内容是否正确。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Frames count from {number}.</source>
      <translation>帧从 {number} 开始计数。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Frame 0 has too few boxes ({count}) to show that frames count from 0. If they do, set the number of the labels' first frame.</source>
      <translation>第 0 帧的框太少（{count} 个），不足以说明帧从 0 开始计数。若确实如此，请设置标注中第一帧的编号。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>{count} boxes start at pixel 0.</source>
      <translation>{count} 个框从像素 0 开始。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>Classes: {classes}.</source>
      <translation>类别：{classes}。</translation>
    </message>
    <message>
      <location filename="../evaluation/labels.py" />
      <source>No box has the class “{name}”. Choose from: {classes}.</source>
      <translation>没有类别为“{name}”的边界框。请从以下类别中选择：{classes}。</translation>
    </message>
    <message>
      <location filename="../evaluation/map_shapes.py" />
      <source>This needs the fields x_px and y_px, the centre in each frame's own pixels.</source>
      <translation>需要 x_px 和 y_px 字段，即以各帧自身像素表示的中心。</translation>
    </message>
    <message>
      <location filename="../evaluation/map_shapes.py" />
      <source>Its coordinates do not fit its CRS. Assign the right CRS to the layer.</source>
      <translation>其坐标与坐标参照系不符。请为图层指定正确的坐标参照系。</translation>
    </message>
    <message>
      <location filename="../evaluation/map_shapes.py" />
      <source>map units</source>
      <translation>地图单位</translation>
    </message>
    <message>
      <location filename="../evaluation/matching.py" />
      <source>Too many boxes could match. Tighten the rule or score fewer frames.</source>
      <translation>可能匹配的边界框过多。请收紧规则，或减少评分的帧数。</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/assessment_report.py" />
      <source>Id switches</source>
      <translation>ID 切换次数</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/assessment_report.py" />
      <source>F1 against the IoU threshold</source>
      <translation>F1 随 IoU 阈值的变化</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/assessment_report.py" />
      <source>Precision against recall, as the threshold varies</source>
      <translation>不同阈值下的精确率与召回率</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/maps.py" />
      <source>Tracks, coloured by mean speed</source>
      <translation>轨迹（按平均速度着色）</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/maps.py" />
      <source>Places by number, and the vehicles between them</source>
      <translation>各位置的编号及其间的车辆数</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/maps.py" />
      <source>Places by number</source>
      <translation>各位置及其编号</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Reports need the Python package matplotlib. Install it, or skip the report.</source>
      <translation>生成报告需要 Python 包 matplotlib。请安装它，或跳过报告。</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Mean speed of the tracks</source>
      <translation>轨迹的平均速度</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Convergence</source>
      <translation>收敛情况</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Iteration</source>
      <translation>迭代</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Relative change of the objective</source>
      <translation>目标函数的相对变化</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Stop criterion</source>
      <translation>停止准则</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Histogram of the residual E</source>
      <translation>残差 E 的直方图</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>% of pixels</source>
      <translation>像素占比（%）</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Frame D</source>
      <translation>帧 D</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Background B</source>
      <translation>背景 B</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Foreground S</source>
      <translation>前景 S</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>Residual E</source>
      <translation>残差 E</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/plots.py" />
      <source>D = B + S + E. Of a large scene, only a part is shown.</source>
      <translation>D = B + S + E。对于大场景，仅显示其中一部分。</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>{count} frames</source>
      <translation>{count} 帧</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Threshold</source>
      <translation>阈值</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Batch length</source>
      <translation>批长度</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Rank</source>
      <translation>秩</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Seconds</source>
      <translation>秒数</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Thresholds chosen on frames</source>
      <translation>选取阈值所用的帧</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Choosing the threshold on the first frames</source>
      <translation>在前面若干帧上选取阈值</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Frame {number}</source>
      <translation>第 {number} 帧</translation>
    </message>
    <message>
      <location filename="../evaluation/reports/study_report.py" />
      <source>Rank of B</source>
      <translation>B 的秩</translation>
    </message>
    <message>
      <location filename="../evaluation/rule.py" />
      <source>Match by an IoU above 0 and at most 1, or by a distance above 0.</source>
      <translation>请使用大于 0 且不超过 1 的 IoU，或大于 0 的距离进行匹配。</translation>
    </message>
    <message>
      <location filename="../evaluation/rule.py" />
      <source>One to one in each frame, IoU of at least {threshold:g}</source>
      <translation>每帧内一对一匹配，IoU 至少为 {threshold:g}</translation>
    </message>
    <message>
      <location filename="../evaluation/rule.py" />
      <source>One to one in each frame, centres less than {threshold:g} {unit} apart</source>
      <translation>每帧内一对一匹配，中心距离小于 {threshold:g} {unit}</translation>
    </message>
    <message>
      <location filename="../geo/alignment.py" />
      <source>The stack comes from a newer E-LSD. Update the plugin.</source>
      <translation>该帧堆栈来自更新版本的 E-LSD。请更新插件。</translation>
    </message>
    <message>
      <location filename="../geo/alignment.py" />
      <source>The stack's frame transforms are damaged. Build the stack again.</source>
      <translation>帧堆栈中的帧变换已损坏。请重新构建帧堆栈。</translation>
    </message>
    <message>
      <location filename="../geo/gdal_errors.py" />
      <source>{name} cannot be read: {cause}. Check the file, or copy or download it again.</source>
      <translation>无法读取 {name}：{cause}。请检查文件，或重新复制或下载。</translation>
    </message>
    <message>
      <location filename="../geo/gdal_errors.py" />
      <source>the file is truncated</source>
      <translation>文件不完整</translation>
    </message>
    <message>
      <location filename="../geo/gdal_errors.py" />
      <source>The name {name} is not UTF-8. Rename it.</source>
      <translation>名称 {name} 不是 UTF-8 编码。请重命名。</translation>
    </message>
    <message>
      <location filename="../geo/gdal_errors.py" />
      <source>unknown format</source>
      <translation>未知格式</translation>
    </message>
    <message>
      <location filename="../geo/geodesy.py" />
      <source>“{text}” is not a known CRS. Give it as WKT or as an EPSG code.</source>
      <translation>“{text}”不是已知的坐标参照系。请以 WKT 或 EPSG 代码给出。</translation>
    </message>
    <message>
      <location filename="../geo/geodesy.py" />
      <source>There is no transformation from {source} to {target}. Use one CRS.</source>
      <translation>不存在从 {source} 到 {target} 的坐标变换。请使用同一坐标参照系。</translation>
    </message>
    <message>
      <location filename="../geo/georeference.py" />
      <source>The geotransform gives pixels no area. Correct or remove it.</source>
      <translation>该地理变换使像素面积为零。请更正或删除。</translation>
    </message>
    <message>
      <location filename="../geo/georeference.py" />
      <source>The georeferencing was written by a newer E-LSD. Update the plugin.</source>
      <translation>该地理配准由更新版本的 E-LSD 写入。请更新插件。</translation>
    </message>
    <message>
      <location filename="../geo/georeference.py" />
      <source>The stored georeferencing is damaged. Build the stack again.</source>
      <translation>存储的地理配准已损坏。请重新构建帧堆栈。</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>only a GeoPackage can hold a named table</source>
      <translation>只有 GeoPackage 才能容纳命名的表</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>it was cut short, perhaps because the disk is full</source>
      <translation>文件被截断，可能是因为磁盘已满</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>only {found} of its {count} features were stored</source>
      <translation>{count} 个要素中只保存了 {found} 个</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>the file is not a GeoPackage</source>
      <translation>该文件不是 GeoPackage</translation>
    </message>
    <message>
      <location filename="../geo/vector_output.py" />
      <source>a raster in it has the same name</source>
      <translation>其中有同名的栅格</translation>
    </message>
    <message>
      <location filename="../imagery/bands.py" />
      <source>{name} has {count} bands. If it is one frame, choose a band. If it has a band per frame, give it alone.</source>
      <translation>{name} 有 {count} 个波段。若它是一帧，请选择一个波段。若它每帧一个波段，请单独指定它。</translation>
    </message>
    <message>
      <location filename="../imagery/clip.py" />
      <source>{name} must be a whole number from 1, not {value}.</source>
      <translation>{name} 必须是不小于 1 的整数，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../imagery/clip.py" />
      <source>The first frame ({first}) comes after the last ({last}).</source>
      <translation>起始帧（{first}）在结束帧（{last}）之后。</translation>
    </message>
    <message>
      <location filename="../imagery/clip.py" />
      <source>The frame rate must be above zero, not {value}.</source>
      <translation>帧率必须大于零，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../imagery/colour.py" />
      <source>There is no band {band}: the frames of {name} have {count}.</source>
      <translation>没有波段 {band}：{name} 的帧只有 {count} 个波段。</translation>
    </message>
    <message>
      <location filename="../imagery/exposure.py" />
      <source>Frames whose exposure was levelled to the reference frame's: {count}, from frame {first} on. Their contrast was {low:.3g} to {high:.3g} times the reference's.</source>
      <translation>曝光已调整到与参考帧一致的帧：{count} 帧，从第 {first} 帧起。其对比度为参考帧的 {low:.3g} 至 {high:.3g} 倍。</translation>
    </message>
    <message>
      <location filename="../imagery/ffmpeg.py" />
      <source>Video files need the program ffmpeg, and {program} cannot be run. Install it (Windows: winget install ffmpeg; macOS: brew install ffmpeg; Debian, Ubuntu: apt install ffmpeg), or give its path in Options &gt; Processing &gt; Providers &gt; E-LSD.</source>
      <translation>读取视频文件需要 ffmpeg 程序，但无法运行 {program}。请安装它（Windows：winget install ffmpeg；macOS：brew install ffmpeg；Debian、Ubuntu：apt install ffmpeg），或在“选项 &gt; 数据处理 &gt; 提供者 &gt; E-LSD”中指定其路径。</translation>
    </message>
    <message>
      <location filename="../imagery/frame_index.py" />
      <source>A frame index needs a header with “name” and with “datetime” or “geom”, and a row for each frame.</source>
      <translation>帧索引需要表头（包含“name”，以及“datetime”或“geom”），且每帧一行。</translation>
    </message>
    <message>
      <location filename="../imagery/frame_index.py" />
      <source>{name} is also on line {line}, with other values. Remove one row.</source>
      <translation>{name} 也出现在第 {line} 行，且值不同。请删除其中一行。</translation>
    </message>
    <message>
      <location filename="../imagery/frame_index.py" />
      <source>Two frames have the same time: the fractions of a second are lost. Use the index as it was delivered.</source>
      <translation>有两帧的时间相同：秒的小数部分已丢失。请使用交付时的原始索引。</translation>
    </message>
    <message>
      <location filename="../imagery/frame_index.py" />
      <source>The footprint is not a POLYGON of four corners, each a longitude and a latitude. Use the index as it was delivered.</source>
      <translation>覆盖范围不是由四个角点（各含经度和纬度）构成的 POLYGON。请使用交付时的原始索引。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>{count} control points in {file}</source>
      <translation>{file} 中的 {count} 个控制点</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The control points in {file} disagree by up to {error:.1f} pixels, most on line {line}. Check them in the Georeferencer.</source>
      <translation>{file} 中的控制点偏差最大达 {error:.1f} 像素，以第 {line} 行为最。请在配准工具中检查。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The point lies {error:.0f} pixels from where the other points put it. Correct or remove it.</source>
      <translation>该点与其他点推算的位置相距 {error:.0f} 像素。请更正或删除它。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The CRS is in degrees, but the control points are not. Correct the CRS.</source>
      <translation>坐标参照系以度为单位，但控制点不是。请更正坐标参照系。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>Three or more control points are needed, and not in a line. Add some.</source>
      <translation>至少需要三个不共线的控制点。请添加控制点。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The point lies outside the frame of {width}×{height} pixels. Use points that were placed on a frame of this clip.</source>
      <translation>该点位于 {width}×{height} 像素的帧之外。请使用在此片段的某一帧上放置的点。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/control_points.py" />
      <source>The points all lie within a few pixels. Spread them over the frame.</source>
      <translation>所有点都集中在几个像素之内。请将它们分散到整帧。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/footprint.py" />
      <source>The footprint crosses itself or has no area. Correct the order of corners.</source>
      <translation>覆盖范围自相交或没有面积。请更正角点顺序。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/footprint.py" />
      <source>The footprint in {file} does not start at the frame's top-left corner, so the result may be upside down. Check it against a map, or give control points.</source>
      <translation>{file} 中的覆盖范围不是从帧的左上角开始，因此结果可能上下颠倒。请对照地图检查，或提供控制点。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/footprint.py" />
      <source>the footprint in {file}</source>
      <translation>{file} 中的覆盖范围</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/footprint.py" />
      <source>The footprint in {file} makes a pixel {measured:.2f} m, but its gsd is {stated:.2f} m. If the frames were cropped, give control points instead.</source>
      <translation>按 {file} 中的覆盖范围算得像素大小为 {measured:.2f} m，但其 gsd 为 {stated:.2f} m。若帧经过裁剪，请改用控制点。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/frame_raster.py" />
      <source>{file} does not match the frame. Give a georeferenced copy of one whole frame, or its points file.</source>
      <translation>{file} 与该帧不匹配。请提供某一完整帧的已配准副本，或其控制点文件。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/frame_raster.py" />
      <source>{file} does not look like the frame, but has its size and is used as it is.</source>
      <translation>{file} 看起来与该帧不同，但尺寸相同，将按原样使用。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/geotransform.py" />
      <source>the geotransform or world file of {file}</source>
      <translation>{file} 的地理变换或世界文件</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/geotransform.py" />
      <source>A world file needs six numbers, one to a line.</source>
      <translation>世界文件需要六个数字，每行一个。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/plausibility.py" />
      <source>The frame is a mirror image on the map, by {source}. X and Y may be swapped, or the rows counted upward. If so, positions, speeds and headings are wrong.</source>
      <translation>根据{source}，该帧在地图上是镜像。X 和 Y 可能互换了，或者行是向上计数的。若是如此，位置、速度和方向都是错误的。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/plausibility.py" />
      <source>The shape from {source} does not fit the frame: a pixel is {ratio:.1f} times as long as it is wide. Unless the view is {angle:.0f}° from the vertical, speeds are wrong.</source>
      <translation>{source}给出的形状与帧不符：像素的长度是宽度的 {ratio:.1f} 倍。除非视线偏离垂直方向 {angle:.0f}°，否则速度是错误的。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/plausibility.py" />
      <source>The coordinates in {file} are rounded to {step}, which makes speeds uncertain by up to {share:.0%}. Give them with more digits.</source>
      <translation>{file} 中的坐标被舍入到 {step}，使速度的不确定度最高达 {share:.0%}。请提供更多位数。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/points_file.py" />
      <source>“enable” is “{text}”. Make it 1 or 0, and check the row's separators.</source>
      <translation>“enable”的值为“{text}”。请改为 1 或 0，并检查该行的分隔符。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/points_file.py" />
      <source>The CRS cannot be read. Save the points again in QGIS, or give the CRS.</source>
      <translation>无法读取坐标参照系。请在 QGIS 中重新保存控制点，或指定坐标参照系。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>The RPCs lack {key}. The file may be cut short: get a fresh copy.</source>
      <translation>RPC 缺少 {key}。文件可能不完整：请重新获取。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>The RPCs do not place this frame. Check that they belong to it.</source>
      <translation>这些 RPC 无法定位此帧。请检查它们是否属于此帧。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>The ground height must be from {low:g} to {high:g} metres.</source>
      <translation>地面高程必须在 {low:g} 到 {high:g} 米之间。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>the RPCs in {file}, on the DEM {dem}</source>
      <translation>{file} 中的 RPC，基于 DEM {dem}</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>The ground is taken to be {height:.0f} m high. Give its height or a DEM: a wrong height shifts every position, though not the speeds.</source>
      <translation>地面高程按 {height:.0f} m 计。请提供高程或 DEM：高程有误会使所有位置偏移，但不影响速度。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/rpc.py" />
      <source>the RPCs in {file}, at a height of {height:.0f} m</source>
      <translation>{file} 中的 RPC，高程为 {height:.0f} m</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/terrain.py" />
      <source>The DEM {file} does not cover the frames. Give another, or a height.</source>
      <translation>DEM {file} 未覆盖这些帧。请提供其他 DEM，或指定高程。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/terrain.py" />
      <source>The DEM {file} has no CRS. Give it one, or give a height.</source>
      <translation>DEM {file} 没有坐标参照系。请为其指定一个，或指定高程。</translation>
    </message>
    <message>
      <location filename="../imagery/georeferencing/terrain.py" />
      <source>The DEM lacks {share:.0%} of the frame, taken to be {height:.0f} m high.</source>
      <translation>帧中有 {share:.0%} 的区域缺少 DEM 数据，其高程按 {height:.0f} m 计。</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>Too few frames in {name}: {count}. Telling movers from the background takes at least {minimum}, and works best with 20 or more.</source>
      <translation>{name} 中的帧太少：{count}。区分运动目标与背景至少需要 {minimum} 帧，20 帧以上效果最佳。</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>{name} has more than {limit:,} frames. Split it into shorter clips.</source>
      <translation>{name} 超过 {limit:,} 帧。请将其拆分为较短的片段。</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>{name} is {width} × {height} pixels, past the limit of {limit:,} pixels a frame. Crop the frames.</source>
      <translation>{name} 为 {width} × {height} 像素，超过每帧 {limit:,} 像素的上限。请裁剪各帧。</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>{name} holds more than {limit:,} files. Put the frames in their own folder.</source>
      <translation>{name} 包含的文件超过 {limit:,} 个。请将帧放入单独的文件夹。</translation>
    </message>
    <message>
      <location filename="../imagery/limits.py" />
      <source>{name} unpacks to {size:,.1f} GB, past the limit of {limit:,.1f} GB. Unpack the part you need, and choose its folder.</source>
      <translation>{name} 解压后为 {size:,.1f} GB，超过 {limit:,.1f} GB 的上限。请解压所需部分，然后选择其文件夹。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/archive.py" />
      <source>the zip is truncated or damaged</source>
      <translation>zip 文件不完整或已损坏</translation>
    </message>
    <message>
      <location filename="../imagery/opening/archive.py" />
      <source>it has a password</source>
      <translation>它设有密码</translation>
    </message>
    <message>
      <location filename="../imagery/opening/archive.py" />
      <source>{name} unpacks to {size:,.1f} GB, more than is free in {folder}.</source>
      <translation>{name} 解压后为 {size:,.1f} GB，超过 {folder} 的可用空间。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/archive.py" />
      <source>{name} cannot be unpacked: {cause}. Unpack the zip, and choose its folder.</source>
      <translation>无法解压 {name}：{cause}。请自行解压 zip 文件，然后选择其文件夹。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>There is no georeferencing, so results are in pixels.</source>
      <translation>没有地理配准，因此结果以像素为单位。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>Georeferencing comes from {source}.</source>
      <translation>地理配准来源：{source}。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>The georeferencing names no CRS. Give one to get speeds and headings.</source>
      <translation>地理配准未指明坐标参照系。请指定一个以获得速度和方向。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>The CRS is in degrees, but the coordinates are not. Correct the CRS.</source>
      <translation>坐标参照系以度为单位，但坐标不是。请更正坐标参照系。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>The DEM is not used, since the georeferencing is not from RPCs.</source>
      <translation>地理配准并非来自 RPC，因此不使用 DEM。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_georeference.py" />
      <source>{file} holds no georeferencing. Give a points file with its header line, RPCs, a frame index or a georeferenced raster of one frame.</source>
      <translation>{file} 不含地理配准。请提供带表头行的控制点文件、RPC、帧索引，或某一帧已配准的栅格。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>Give the frames as a folder, a file, a list of files, a dataset or an array.</source>
      <translation>请以文件夹、文件、文件列表、数据集或数组的形式提供帧。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>the dataset</source>
      <translation>该数据集</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>{name} does not exist.</source>
      <translation>{name} 不存在。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>the file is empty</source>
      <translation>文件为空</translation>
    </message>
    <message>
      <location filename="../imagery/opening/choose_reader.py" />
      <source>{name} is a zip inside zips. Unpack it first.</source>
      <translation>{name} 是多层嵌套的 zip 文件。请先解压。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>Reading {file} in {name}.</source>
      <translation>正在读取 {name} 中的 {file}。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>the chosen layers</source>
      <translation>所选图层</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>The frame index has no row for {names}.</source>
      <translation>帧索引中没有 {names} 对应的行。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>Frames seem to be missing after {names}. A frame rate gives wrong speeds across a gap.</source>
      <translation>{names} 之后似乎缺帧。按帧率计时会在缺帧处得出错误的速度。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>{name} holds several clips: {clips}. Choose one, unpacking it if need be.</source>
      <translation>{name} 包含多个片段：{clips}。请选择其中一个，必要时先解压。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/folder.py" />
      <source>Left out, as not frames ({count}): {names}</source>
      <translation>因不是帧而被排除（{count} 个）：{names}</translation>
    </message>
    <message>
      <location filename="../imagery/opening/frame_choice.py" />
      <source>{name} holds several series of frames: {series}. Give each a folder of its own, or choose one series as layers.</source>
      <translation>{name} 包含多个帧序列：{series}。请将每个序列放入单独的文件夹，或以图层形式选择一个序列。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/grids.py" />
      <source>{name} does not overlap {reference}. Choose frames of one scene, and check their georeferencing.</source>
      <translation>{name} 与 {reference} 不重叠。请选择同一场景的帧，并检查其地理配准。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/grids.py" />
      <source>{name} is {size} pixels but {reference} is {reference_size}. Leave out the pictures that are not frames of this clip.</source>
      <translation>{name} 为 {size} 像素，而 {reference} 为 {reference_size}。请排除不属于此片段的图像。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>Opening the frames</source>
      <translation>正在打开帧</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{count} frames of {width} × {height} pixels from {name}, in order: {names}</source>
      <translation>来自 {name} 的 {count} 帧，每帧 {width} × {height} 像素，顺序为：{names}</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{file} lies beside the frames. To use it, give it as the georeferencing file.</source>
      <translation>{file} 位于帧的旁边。如需使用，请将其指定为地理配准文件。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{name} ends at frame {last}.</source>
      <translation>{name} 在第 {last} 帧结束。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>the chosen range</source>
      <translation>所选帧区间</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{file} is taken to belong to frame {number}.</source>
      <translation>假定 {file} 对应第 {number} 帧。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>There is no frame {number}: {name} has frames {first} to {last}.</source>
      <translation>没有第 {number} 帧：{name} 只有第 {first} 至 {last} 帧。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>GDAL warns about {name}: {warning}</source>
      <translation>GDAL 对 {name} 发出警告：{warning}</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>{name} is a finished stack, which keeps the georeferencing it was built with. To change that, build it again from the frames.</source>
      <translation>{name} 是已构建完成的帧堆栈，沿用构建时的地理配准。如需更改，请从各帧重新构建。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/open_clip.py" />
      <source>The stack is already aligned.</source>
      <translation>该帧堆栈已对齐。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/reference_frame.py" />
      <source>{first} ({first_type}) and {second} ({second_type}) have different scales of values. Save all the frames at one bit depth.</source>
      <translation>{first}（{first_type}）与 {second}（{second_type}）的数值范围不同。请以相同的位深保存所有帧。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the frame rate given</source>
      <translation>指定的帧率</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The date tells when the file was made. If that is wrong, give the start time.</source>
      <translation>该日期是文件的创建时间。若不正确，请指定开始时间。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The frame index does not time the frames. {problem}</source>
      <translation>未使用帧索引确定各帧的时间。{problem}</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The start time and frame rate give no valid date.</source>
      <translation>由开始时间和帧率得不出有效日期。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the stack</source>
      <translation>帧堆栈</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the frame index</source>
      <translation>帧索引</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the raster metadata</source>
      <translation>栅格元数据</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the frames' names</source>
      <translation>帧的名称</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the video file</source>
      <translation>视频文件</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>If the video plays faster or slower than it was captured, give the frame rate.</source>
      <translation>若视频播放速度比拍摄时更快或更慢，请指定帧率。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>the files' date tags</source>
      <translation>文件的日期标签</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>These may tell when the files were saved. If so, give the frame rate.</source>
      <translation>这些日期可能是文件的保存时间。若是如此，请指定帧率。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>Frames with no time of their own ({count}) are timed from their neighbours.</source>
      <translation>自身没有时间的帧（{count} 个）根据相邻帧推算时间。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The times from {origin} run backwards after frame {number}, so they are not used. Check that the frames are in order.</source>
      <translation>来自{origin}的时间在第 {number} 帧之后倒退，因此未被使用。请检查帧的顺序是否正确。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The frames have no usable times. Give the frame rate to get times and speeds.</source>
      <translation>这些帧没有可用的时间。请指定帧率以获得时间和速度。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>Times come from {origin}: {rate:.4g} frames a second.</source>
      <translation>时间来自{origin}：每秒 {rate:.4g} 帧。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>Frame 1 is at {time}.</source>
      <translation>第 1 帧的时间为 {time}。</translation>
    </message>
    <message>
      <location filename="../imagery/opening/times.py" />
      <source>The date is unknown. Give the start time to get it.</source>
      <translation>日期未知。请指定开始时间以获得日期。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/arrays.py" />
      <source>An array of frames must be real numbers, as (frame, row, column) or (frame, row, column, colour). This is {dtype} of shape {shape}.</source>
      <translation>帧数组必须由实数组成，维度为（帧，行，列）或（帧，行，列，颜色）。当前数组的类型为 {dtype}，形状为 {shape}。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/arrays.py" />
      <source>the array</source>
      <translation>该数组</translation>
    </message>
    <message>
      <location filename="../imagery/readers/band_stack.py" />
      <source>{name} is one colour picture, not a clip. Choose the folder of frames, several layers, or a video. If its bands are frames, save it with PHOTOMETRIC=MINISBLACK.</source>
      <translation>{name} 是一幅彩色图像，而不是视频片段。请选择帧文件夹、多个图层或视频。若其波段就是帧，请用 PHOTOMETRIC=MINISBLACK 保存。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/band_stack.py" />
      <source>{name} has three bands, like one colour picture. Choose the folder of frames, several layers, or a video. If its bands are frames, give the frame rate.</source>
      <translation>{name} 有三个波段，像是一幅彩色图片。请选择帧所在的文件夹、多个图层或一段视频。如果这些波段是帧，请给出帧率。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/band_stack.py" />
      <source>The {count} bands of {name} are read as frames. If they are the colours of one picture, the result means nothing.</source>
      <translation>{name} 的 {count} 个波段将作为帧读取。若它们是同一幅图像的颜色通道，结果将毫无意义。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/gif.py" />
      <source>the file is damaged</source>
      <translation>文件已损坏</translation>
    </message>
    <message>
      <location filename="../imagery/readers/netcdf.py" />
      <source>{name} has several variables. Set the band to the number of one: {variables}.</source>
      <translation>{name} 有多个变量。请将波段设为其中一个的编号：{variables}。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/netcdf.py" />
      <source>{name} has no map coordinates. Its rows are read as QGIS draws them.</source>
      <translation>{name} 没有地图坐标。其各行按 QGIS 绘制的顺序读取。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/netcdf.py" />
      <source>{name} has no variable whose dimensions are time, y and x, in that order.</source>
      <translation>{name} 中没有维度依次为时间、y 和 x 的变量。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/pictures.py" />
      <source>{name} holds several images, so it is not one frame. Give it alone.</source>
      <translation>{name} 包含多幅图像，因此不是单独一帧。请单独指定它。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video.py" />
      <source>{name} is turned as a player shows it, by {angle:g}°.</source>
      <translation>{name} 已按播放器的显示方式旋转 {angle:g}°。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video.py" />
      <source>{name} is stretched as a player shows it, to {width} × {height} pixels.</source>
      <translation>{name} 已按播放器的显示方式拉伸为 {width} × {height} 像素。</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video.py" />
      <source>it lists {count} frames but decodes to another number</source>
      <translation>它声明有 {count} 帧，但解码得到的帧数不同</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video_probe.py" />
      <source>it holds no video</source>
      <translation>其中不含视频</translation>
    </message>
    <message>
      <location filename="../imagery/readers/video_probe.py" />
      <source>{name} is a playlist, or in a container that E-LSD does not read. Choose the video itself, as MP4, MOV, MKV, AVI or MPEG-TS.</source>
      <translation>{name} 是播放列表，或使用了 E-LSD 无法读取的容器格式。请选择视频本身，格式为 MP4、MOV、MKV、AVI 或 MPEG-TS。</translation>
    </message>
    <message>
      <location filename="../imagery/sidecars.py" />
      <source>{file} is missing or damaged. Get a fresh copy.</source>
      <translation>{file} 缺失或已损坏。请重新获取。</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frames that repeat the one before: {names}</source>
      <translation>与前一帧重复的帧：{names}</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frames with too little detail to align: {names}</source>
      <translation>细节太少而无法对齐的帧：{names}</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Blank frames, left out: {names}</source>
      <translation>已排除的空白帧：{names}</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frames that could not be aligned, left out: {names}</source>
      <translation>因无法对齐而被排除的帧：{names}</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frame {number}, which the georeferencing belongs to, matches no other frame. Places on the map may be wrong: georeference another frame.</source>
      <translation>地理配准所属的第 {number} 帧与其他帧均不匹配。地图上的位置可能有误：请配准另一帧。</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>The frames have a plain border of value {value}. It is treated as missing.</source>
      <translation>画面带有值为 {value} 的纯色边框，按缺失数据处理。</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Marks that are fixed to the frame, such as a grid, a caption or dead pixels, are treated as missing: {count:,} pixels, or {share:.2%} of the frame.</source>
      <translation>固定在画面上的标记（如网格、字幕或坏点）按缺失数据处理：{count:,} 个像素，占画面的 {share:.2%}。</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>The clip cuts to another scene at frame {names}. No track crosses a cut.</source>
      <translation>视频在第 {names} 帧切换到另一场景。轨迹不会跨越切换点。</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Frames {names} show other ground than the georeferenced frame, so their places on the map are wrong. Run them on their own, with georeferencing of their own.</source>
      <translation>第 {names} 帧显示的地面与已配准的帧不同，因此它们在地图上的位置是错误的。请使用各自的地理配准单独处理这些帧。</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>Stabilised {drift:.1f} px of drift. Residual misalignment: {median:.2f} px, and {worst:.2f} px in the worst frame.</source>
      <translation>已校正 {drift:.1f} px 的漂移。残余对齐误差：{median:.2f} px，最差的一帧为 {worst:.2f} px。</translation>
    </message>
    <message>
      <location filename="../imagery/stabilising/stability_report.py" />
      <source>The view travels {travel:,.0f} px. Far from frame {number}, places rest on a chain of alignments, and their error grows with the distance.</source>
      <translation>视场移动了 {travel:,.0f} 像素。远离第 {number} 帧处的位置依赖于逐段对齐，误差随距离增大。</translation>
    </message>
    <message>
      <location filename="../imagery/stack_format.py" />
      <source>{name} is a compressed video for playing, and has lost faint detail. Choose the clip that it was made from.</source>
      <translation>{name} 是用于播放的压缩视频，已丢失微弱细节。请选择生成它的原始片段。</translation>
    </message>
    <message>
      <location filename="../imagery/stack_format.py" />
      <source>{name} is in stack format {version}, and this E-LSD reads format {known}. Update the plugin, or build the stack again.</source>
      <translation>{name} 的帧堆栈格式为 {version}，而此版本的 E-LSD 读取格式 {known}。请更新插件，或重新构建帧堆栈。</translation>
    </message>
    <message>
      <location filename="../imagery/stack_format.py" />
      <source>its record of the frames is damaged</source>
      <translation>其帧记录已损坏</translation>
    </message>
    <message>
      <location filename="../imagery/stack_format.py" />
      <source>{name} was changed or converted after E-LSD wrote it. It is read as a plain stack: frame numbers and pixel positions are its own, not the original frames'.</source>
      <translation>{name} 在 E-LSD 写出后被修改或转换过。现作为普通帧堆栈读取：帧号和像素位置以其自身为准，而非原始帧。</translation>
    </message>
    <message>
      <location filename="../imagery/writing/film_output.py" />
      <source>{path} must end in .mp4 or .gif.</source>
      <translation>{path} 必须以 .mp4 或 .gif 结尾。</translation>
    </message>
    <message>
      <location filename="../imagery/writing/film_output.py" />
      <source>{program} has none of the encoders that this film needs: {encoders}. Install a full build of ffmpeg, or choose the other format.</source>
      <translation>{program} 没有此影片所需的任何编码器：{encoders}。请安装完整版 ffmpeg，或选择另一种格式。</translation>
    </message>
    <message>
      <location filename="../imagery/writing/film_output.py" />
      <source>This ffmpeg lacks H.264, so web browsers will not play the film.</source>
      <translation>此 ffmpeg 缺少 H.264，因此网页浏览器无法播放该影片。</translation>
    </message>
    <message>
      <location filename="../imagery/writing/raster_output.py" />
      <source>{name} is not a format that can hold this raster. Use one of: {formats}.</source>
      <translation>{name} 的格式无法保存此栅格。请使用以下格式之一：{formats}。</translation>
    </message>
    <message>
      <location filename="../pipeline/__init__.py" />
      <source>E-LSD needs GDAL's Python bindings, which cannot be loaded: {cause}. They must match the GDAL library, so get them with it. With conda: conda install -c conda-forge gdal. On Debian or Ubuntu: apt install python3-gdal, and make the virtual environment with --system-site-packages. On Windows: use the Python of the OSGeo4W Shell.</source>
      <translation>E-LSD 需要 GDAL 的 Python 绑定，但无法加载：{cause}。绑定必须与 GDAL 库匹配，因此请随库一起获取。使用 conda：conda install -c conda-forge gdal。在 Debian 或 Ubuntu 上：apt install python3-gdal，并用 --system-site-packages 创建虚拟环境。在 Windows 上：使用 OSGeo4W Shell 中的 Python。</translation>
    </message>
    <message>
      <location filename="../pipeline/compare.py" />
      <source>No threshold finds any label on the first frames.</source>
      <translation>在前面若干帧上，任何阈值都未能检出任何标注。</translation>
    </message>
    <message>
      <location filename="../pipeline/decomposing.py" />
      <source>The {part} written with {path} was not found. Choose it as an input, or run Decompose again and keep all three outputs.</source>
      <translation>未找到与 {path} 一同写出的 {part}。请将其选为输入，或重新运行“分解”并保留全部三个输出。</translation>
    </message>
    <message>
      <location filename="../pipeline/decomposing.py" />
      <source>{path} and {other} come from different runs. Choose those of one run.</source>
      <translation>{path} 和 {other} 来自不同的运行。请选择同一次运行的输出。</translation>
    </message>
    <message>
      <location filename="../pipeline/decomposing.py" />
      <source>{path} is not the {part} of a decomposition. Choose that output of Decompose.</source>
      <translation>{path} 不是分解结果的 {part}。请选择“分解”的相应输出。</translation>
    </message>
    <message>
      <location filename="../pipeline/detecting.py" />
      <source>Writing rasters</source>
      <translation>写入栅格</translation>
    </message>
    <message>
      <location filename="../pipeline/detecting.py" />
      <source>Tracking</source>
      <translation>跟踪</translation>
    </message>
    <message>
      <location filename="../pipeline/detecting.py" />
      <source>Detections: {count}. Tracks: {tracks}.</source>
      <translation>检测结果：{count}。轨迹：{tracks}。</translation>
    </message>
    <message>
      <location filename="../pipeline/detecting.py" />
      <source>Seconds by stage, added up over the tasks: {seconds}</source>
      <translation>各阶段秒数（按任务累计）：{seconds}</translation>
    </message>
    <message>
      <location filename="../pipeline/exporting.py" />
      <source>the name of a GeoPackage ends in .gpkg</source>
      <translation>GeoPackage 的名称以 .gpkg 结尾</translation>
    </message>
    <message>
      <location filename="../pipeline/exporting.py" />
      <source>This needs GeoPandas. Install it: pip install geopandas</source>
      <translation>此功能需要 GeoPandas。请安装：pip install geopandas</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Stabilising</source>
      <translation>正在稳像</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Finding vehicles</source>
      <translation>正在查找车辆</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Decomposing</source>
      <translation>分解</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Working on {width} × {height} pixels. Tiles: {tiles}. Time windows: {spans}.</source>
      <translation>正在处理 {width} × {height} 像素。分块数：{tiles}。时间窗口数：{spans}。</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Resumed: {resumed} of {count} tiles came from the work folder.</source>
      <translation>已继续运行：{count} 个分块中有 {resumed} 个来自工作文件夹。</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>No finished tile in the work folder belongs to this run. There was none, or the inputs, the parameters or the version of E-LSD have changed.</source>
      <translation>工作文件夹中没有属于本次运行的已完成分块：原本就没有，或输入、参数或 E-LSD 版本已改变。</translation>
    </message>
    <message>
      <location filename="../pipeline/job.py" />
      <source>Solved with the {engine} engine. Noise: {noise:.3g}. Rank: {rank}. Iterations: {iterations}.</source>
      <translation>已使用 {engine} 引擎求解。噪声：{noise:.3g}。秩：{rank}。迭代次数：{iterations}。</translation>
    </message>
    <message>
      <location filename="../pipeline/labelled_clip.py" />
      <source>{count} lie within the frames and the area used.</source>
      <translation>其中 {count} 个位于所用的帧和区域内。</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} gives corners, but not the frame's size</source>
      <translation>{file}给出了角点，但没有给出帧的大小</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} belongs to frame {number}, which the run did not use. Georeference a snapshot of frame {first}, or give the georeferenced frame.</source>
      <translation>{file} 属于第 {number} 帧，而该次运行未使用此帧。请对第 {first} 帧的快照进行地理配准，或指定已配准的帧。</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{layer} is on a map already</source>
      <translation>{layer} 已经位于地图上</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} does not place frame {number}. Check the file.</source>
      <translation>{file} 无法定位第 {number} 帧。请检查该文件。</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{cause}. Give the Video that was written with the detections as well.</source>
      <translation>{cause}。请同时提供与检测结果一起写出的视频。</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{layer} and {video} come from different runs, or one was moved to another CRS since. Choose the Detections and the Video of one run.</source>
      <translation>{layer} 与 {video} 来自不同的运行，或其中之一后来被转换到其他坐标参照系。请选择同一次运行的检测结果和视频。</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>No detection tells where frame {number} lay</source>
      <translation>没有检测结果能表明第 {number} 帧的位置</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>The drift up to frame {number} is estimated from its {count} detections. For an exact result, give the run's Video as well.</source>
      <translation>到第 {number} 帧为止的漂移是根据该帧的 {count} 个检测结果估计的。如需精确结果，请同时提供该次运行的视频。</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} was warped, and must be matched to the frame</source>
      <translation>{file} 经过了几何变换，必须与帧进行匹配</translation>
    </message>
    <message>
      <location filename="../pipeline/placing.py" />
      <source>{file} is taken to have the frame's own pixels. If it was warped, give the run's Video as well.</source>
      <translation>假定 {file} 保留了帧的原始像素。如果它经过几何变换，请同时提供该次运行的视频。</translation>
    </message>
    <message>
      <location filename="../pipeline/resources.py" />
      <source>This job needs {needed:,.1f} GB of memory, and there is {present:,.1f} GB. Lower the memory budget, or choose a smaller extent or fewer frames.</source>
      <translation>此任务需要 {needed:,.1f} GB 内存，而现有 {present:,.1f} GB。请降低内存上限，或选择更小的范围或更少的帧。</translation>
    </message>
    <message>
      <location filename="../pipeline/resources.py" />
      <source>This job needs {needed} on the disk of {folder}, which has {free} free. Free some space, or put the work folder or the outputs on another disk.</source>
      <translation>此任务需要 {folder} 所在磁盘上的 {needed}，而该磁盘只有 {free} 可用。请释放空间，或将工作文件夹或输出放到其他磁盘。</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Detection run</source>
      <translation>检测运行情况</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>The solver</source>
      <translation>求解器</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>The solver stopped before it converged. Allow more iterations.</source>
      <translation>求解器在收敛前已停止。请增加迭代次数。</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Parameters</source>
      <translation>参数</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Seconds by stage</source>
      <translation>各阶段耗时（秒）</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Reading and stabilising</source>
      <translation>读取与稳像</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Warping</source>
      <translation>重采样</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Finding objects</source>
      <translation>查找目标</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Median speed (km/h)</source>
      <translation>速度中位数（km/h）</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Detections by frame</source>
      <translation>逐帧检测数量</translation>
    </message>
    <message>
      <location filename="../pipeline/run_report.py" />
      <source>Noise level</source>
      <translation>噪声水平</translation>
    </message>
    <message>
      <location filename="../pipeline/settings.py" />
      <source>{name} must be at least {low}, not {value}.</source>
      <translation>{name} 必须至少为 {low}，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../pipeline/stacks.py" />
      <source>The rasters keep the extent of the reference frame, which leaves out {share:.0%} of what the frames show. Choose “Rasters cover the whole footprint” to keep it.</source>
      <translation>栅格保持参考帧的范围，因此各帧显示内容中有 {share:.0%} 未包含在内。选择“栅格覆盖全部成像范围”可将其保留。</translation>
    </message>
    <message>
      <location filename="../pipeline/stacks.py" />
      <source>This stack was cropped without stabilising. If it drifts, build it again.</source>
      <translation>此帧堆栈在裁剪时未做稳像。如有漂移，请重新构建。</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>Choose at least one of the five methods.</source>
      <translation>请从五种方法中至少选择一种。</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>Every λ to try must be above 0.</source>
      <translation>要尝试的每个 λ 都必须大于 0。</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>Every batch length must be a whole number from 3.</source>
      <translation>每个批长度都必须是不小于 3 的整数。</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>None of the chosen methods has that λ. Add {methods}.</source>
      <translation>所选方法都没有该 λ。请添加 {methods}。</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>That makes {count} runs, and the limit is {limit}. List fewer values.</source>
      <translation>这将产生 {count} 次运行，而上限为 {limit}。请减少所列数值。</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>The first {count} frames and the rest must each be at least 3 frames with some labels. Change the number of frames for choosing thresholds.</source>
      <translation>前 {count} 帧和其余部分都必须至少有 3 帧且带有标注。请更改用于选取阈值的帧数。</translation>
    </message>
    <message>
      <location filename="../pipeline/study.py" />
      <source>A batch cannot be longer than the {count} frames that are scored.</source>
      <translation>批长度不能超过参与评分的 {count} 帧。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/area.py" />
      <source>The extent or area lies outside the frames, or covers too few pixels. Check its coordinates and its CRS. The frames span x {x} and y {y}.</source>
      <translation>范围或区域位于帧之外，或覆盖的像素太少。请检查其坐标和坐标参照系。帧的范围为 x {x}，y {y}。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/area.py" />
      <source>The extent or area is not a valid polygon ({cause}). Fix its geometries.</source>
      <translation>范围或区域不是有效的多边形（{cause}）。请修正其几何图形。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/checkpoint.py" />
      <source>{path} comes from a newer E-LSD. Update the plugin, or use another folder.</source>
      <translation>{path} 来自更新版本的 E-LSD。请更新插件，或使用其他文件夹。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>Connected to {address}: {count} tiles at once.</source>
      <translation>已连接到 {address}：同时处理 {count} 个分块。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The workers cannot read the frames, so this computer decodes and aligns them.</source>
      <translation>工作节点无法读取这些帧，因此由本机解码并对齐。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>the scheduler has gone</source>
      <translation>调度器已断开</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>it has no workers</source>
      <translation>它没有工作节点</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>it has not answered for {seconds} seconds</source>
      <translation>已有 {seconds} 秒没有响应</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>A scheduler needs the Python package distributed. Install it, or leave the scheduler unset to run on this computer.</source>
      <translation>使用调度器需要 Python 包 distributed。请安装它，或不设置调度器以在本机运行。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The worker {worker} cannot write to {folder}. Choose a work folder that every worker has at the same path.</source>
      <translation>工作节点 {worker} 无法写入 {folder}。请选择在每个工作节点上路径都相同的工作文件夹。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The worker {worker} cannot load elsd ({cause}). Install it there.</source>
      <translation>工作节点 {worker} 无法加载 elsd（{cause}）。请在该节点上安装。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The Dask cluster at {address} cannot be used: {cause}. Check the address, and that the scheduler and its workers are running.</source>
      <translation>无法使用位于 {address} 的 Dask 集群：{cause}。请检查地址，并确认调度器及其工作节点正在运行。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/cluster.py" />
      <source>The worker {worker} has {package} {theirs}, and this computer has {ours}. Install the same version on both.</source>
      <translation>工作节点 {worker} 上是 {package} {theirs}，而本机上是 {ours}。请在两处安装相同的版本。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/plan.py" />
      <source>This job needs at least {needed:,} MB of memory, and the budget is {budget:,} MB. Raise the memory budget, or choose a smaller extent.</source>
      <translation>此任务至少需要 {needed:,} MB 内存，而上限为 {budget:,} MB。请提高内存上限，或选择更小的范围。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/progress.py" />
      <source>{done:.0%} done. Time left: about {left}.</source>
      <translation>已完成 {done:.0%}。剩余时间：约 {left}。</translation>
    </message>
    <message>
      <location filename="../pipeline/tiles/task.py" />
      <source>{path} was written, but has not appeared. Choose a work folder that every worker shares, and leave it alone during the run.</source>
      <translation>{path} 已写入但未出现。请选择所有工作节点共享的工作文件夹，并在运行期间不要改动它。</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/footage.py" />
      <source>A run's video keeps the times and the georeferencing of that run.</source>
      <translation>某次运行的视频沿用该次运行的时间和地理配准。</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>{layer} is empty, so nothing is marked.</source>
      <translation>{layer} 为空，因此没有任何标记。</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>none lies in frames {first} to {last}</source>
      <translation>没有一个位于第 {first} 至 {last} 帧</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>many lie outside the frames</source>
      <translation>许多位于帧之外</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>The detections in {layer} seem to be of another clip than {clip}: {cause}. Choose the clip that they were found in.</source>
      <translation>{layer} 中的检测结果似乎不属于片段 {clip}：{cause}。请选择检测出它们的片段。</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/marks.py" />
      <source>nothing moves where they lie</source>
      <translation>它们所在之处没有运动</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/snapshot.py" />
      <source>The snapshot shows frame {number}.</source>
      <translation>快照显示第 {number} 帧。</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/snapshot.py" />
      <source>Frame {number} does not match frame {reference}, to which the georeferencing belongs. The snapshot is off by the drift between them.</source>
      <translation>第 {number} 帧与地理配准所属的第 {reference} 帧不匹配。快照会因两帧之间的漂移而偏移。</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/video_layer.py" />
      <source>A video layer holds up to {most:,} frames. Choose fewer, or skip that output.</source>
      <translation>视频图层最多容纳 {most:,} 帧。请减少帧数或跳过该输出。</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/video_layer.py" />
      <source>{path} is not the video of a run, or was changed since. Choose the Video that “Detect moving vehicles” wrote.</source>
      <translation>{path} 不是某次运行的视频，或之后已被更改。请选择“检测运动车辆”写出的视频。</translation>
    </message>
    <message>
      <location filename="../pipeline/viewing/video_layer.py" />
      <source>Writing the video</source>
      <translation>正在写入视频</translation>
    </message>
    <message>
      <location filename="../plugin/keeping.py" />
      <source>Some results are temporary, and will be lost when the project is closed.</source>
      <translation>部分结果是临时的，关闭工程后将会丢失。</translation>
    </message>
    <message>
      <location filename="../plugin/keeping.py" />
      <source>Keep them</source>
      <translation>保留结果</translation>
    </message>
    <message>
      <location filename="../plugin/keeping.py" />
      <source>Store them in a folder beside the project, and save it again.</source>
      <translation>将它们存入工程旁的文件夹，并再次保存工程。</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Watch and correct</source>
      <translation>查看并修正</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Play the selected layer</source>
      <translation>播放所选图层</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Try on a sample scene</source>
      <translation>在示例场景上试用</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Example models</source>
      <translation>示例模型</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Video to traffic counts…</source>
      <translation>从视频到交通量统计…</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Detect, then evaluate…</source>
      <translation>检测并评估…</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Check set-up…</source>
      <translation>检查安装环境…</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>The film is ready: {link}</source>
      <translation>影片已生成：{link}</translation>
    </message>
    <message>
      <location filename="../plugin/menu.py" />
      <source>Select a video, detections or tracks that E-LSD made.</source>
      <translation>请选择由 E-LSD 生成的视频、检测结果或轨迹。</translation>
    </message>
    <message>
      <location filename="../plugin/missing_speeds.py" />
      <source>There are no speeds, because there are no tracks. Run “Track vehicles”.</source>
      <translation>没有轨迹，因此没有速度。请运行“跟踪车辆”。</translation>
    </message>
    <message>
      <location filename="../plugin/missing_speeds.py" />
      <source>Speeds need a scale, and this clip is not on the map. Georeference the result, or give “Track vehicles” the pixel size.</source>
      <translation>计算速度需要比例尺，而此片段不在地图上。请对结果进行地理配准，或在“跟踪车辆”中给出像素大小。</translation>
    </message>
    <message>
      <location filename="../plugin/missing_speeds.py" />
      <source>Speeds need a clock, and these frames have no times. Give “Track vehicles” the frame rate.</source>
      <translation>计算速度需要时间，而这些帧没有时间。请在“跟踪车辆”中给出帧率。</translation>
    </message>
    <message>
      <location filename="../plugin/provider.py" />
      <source>E-LSD: moving vehicles in satellite video</source>
      <translation>E-LSD：卫星视频中的运动车辆</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Delete</source>
      <translation>删除</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Delete the chosen tracks.</source>
      <translation>删除所选轨迹。</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Join</source>
      <translation>合并</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Make one vehicle of the chosen tracks.</source>
      <translation>将所选轨迹合并为一辆车。</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Split</source>
      <translation>拆分</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Start a new track at this frame.</source>
      <translation>从此帧开始一条新轨迹。</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Add</source>
      <translation>添加</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Add a missed vehicle, by clicking on it.</source>
      <translation>通过点击添加漏检的车辆。</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Choose</source>
      <translation>选择</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Choose tracks by clicking on the map.</source>
      <translation>在地图上点击以选择轨迹。</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Undo</source>
      <translation>撤销</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Take back the last edit.</source>
      <translation>撤销上一次编辑。</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Redo</source>
      <translation>重做</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Make that edit again.</source>
      <translation>重做该编辑。</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Save</source>
      <translation>保存</translation>
    </message>
    <message>
      <location filename="../plugin/review/buttons.py" />
      <source>Save the edits in the detections and the tracks.</source>
      <translation>保存对检测和轨迹的编辑。</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Delete tracks</source>
      <translation>删除轨迹</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Join tracks</source>
      <translation>合并轨迹</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Choose two or more tracks to join.</source>
      <translation>请选择两条或更多要合并的轨迹。</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Split a track</source>
      <translation>拆分轨迹</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Go to the frame where the second vehicle starts. Each part needs two detections or more.</source>
      <translation>请转到第二辆车开始的帧。每一部分至少需要两个检测。</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Click on the vehicle in two frames or more.</source>
      <translation>请至少在两帧中点击该车辆。</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Add a vehicle</source>
      <translation>添加车辆</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>{layer} has a filter, which hides part of it. Clear the filter first.</source>
      <translation>{layer} 设有过滤器，部分内容被隐藏。请先清除过滤器。</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>{layer} has no field track_id.</source>
      <translation>{layer} 没有 track_id 字段。</translation>
    </message>
    <message>
      <location filename="../plugin/review/corrections.py" />
      <source>Tracks {first} and {second} are far apart in frame {frame}, so they are two vehicles. Split one of them first.</source>
      <translation>轨迹 {first} 和 {second} 在第 {frame} 帧相距很远，是两辆车。请先拆分其中一条。</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>One frame back</source>
      <translation>后退一帧</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>Play or pause</source>
      <translation>播放或暂停</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>One frame on</source>
      <translation>前进一帧</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>Whole tracks</source>
      <translation>完整轨迹</translation>
    </message>
    <message>
      <location filename="../plugin/review/frame_bar.py" />
      <source>Show all tracks from start to end, in place of one frame.</source>
      <translation>显示所有轨迹的全程，而不是单帧。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>E-LSD vehicles</source>
      <translation>E-LSD 车辆</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Run “Detect moving vehicles”, or open the detections that it wrote.</source>
      <translation>请运行“检测运动车辆”，或打开它写出的检测结果。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>To correct these detections, open the tracks of the same run too.</source>
      <translation>要修正这些检测，请同时打开同一次运行的轨迹。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Deleted: {tracks}.</source>
      <translation>已删除：{tracks}。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Joined as track {track}.</source>
      <translation>已合并为轨迹 {track}。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>From frame {frame} on, it is track {track}.</source>
      <translation>从第 {frame} 帧起为轨迹 {track}。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Added as track {track}.</source>
      <translation>已添加为轨迹 {track}。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Saved, but in temporary layers. Save the project, and choose “Keep them”.</source>
      <translation>已保存，但仍在临时图层中。请保存工程，然后选择“保留结果”。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Saved.</source>
      <translation>已保存。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Click on a vehicle. Hold Ctrl to choose several.</source>
      <translation>点击车辆。按住 Ctrl 可多选。</translation>
    </message>
    <message>
      <location filename="../plugin/review/panel.py" />
      <source>Click on the vehicle each time the clip steps on. Right-click after the last time.</source>
      <translation>片段每前进一次，就点击一次该车辆。最后一次之后请右键点击。</translation>
    </message>
    <message>
      <location filename="../plugin/review/track_follower.py" />
      <source>Follow the detections</source>
      <translation>随检测结果更新</translation>
    </message>
    <message>
      <location filename="../plugin/review/track_follower.py" />
      <source>{layer} cannot be edited. Save it as a GeoPackage in a folder of your own.</source>
      <translation>无法编辑 {layer}。请将其另存为您自己文件夹中的 GeoPackage。</translation>
    </message>
    <message>
      <location filename="../plugin/review/track_follower.py" />
      <source>The edits to {layer} were not saved: {cause}</source>
      <translation>对 {layer} 的编辑未保存：{cause}</translation>
    </message>
    <message>
      <location filename="../plugin/review/track_list.py" />
      <source>Confidence</source>
      <translation>置信度</translation>
    </message>
    <message>
      <location filename="../plugin/sample_tour.py" />
      <source>Press Run, and close this dialog when it has finished.</source>
      <translation>点击“运行”，完成后关闭此对话框。</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>E-LSD set-up</source>
      <translation>E-LSD 安装配置</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>E-LSD cannot run until scipy is installed.</source>
      <translation>安装 scipy 后 E-LSD 才能运行。</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>E-LSD is ready, and uses the {engine} engine.</source>
      <translation>E-LSD 已就绪，使用 {engine} 引擎。</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>Found</source>
      <translation>已找到</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>Not working</source>
      <translation>无法工作</translation>
    </message>
    <message>
      <location filename="../plugin/setup_dialog.py" />
      <source>Not found</source>
      <translation>未找到</translation>
    </message>
    <message>
      <location filename="../qgis_support/advice.py" />
      <source>Run this in a terminal, then restart QGIS:</source>
      <translation>请在终端中运行以下命令，然后重启 QGIS：</translation>
    </message>
    <message>
      <location filename="../qgis_support/advice.py" />
      <source>Run this in the OSGeo4W Shell, from the Start menu, then restart QGIS:</source>
      <translation>请从“开始”菜单打开 OSGeo4W Shell 并运行以下命令，然后重启 QGIS：</translation>
    </message>
    <message>
      <location filename="../qgis_support/advice.py" />
      <source>Get it from ffmpeg.org, and give its path in the Processing options.</source>
      <translation>请从 ffmpeg.org 下载，并在数据处理选项中指定其路径。</translation>
    </message>
    <message>
      <location filename="../qgis_support/origin.py" />
      <source>Sample scene</source>
      <translation>示例场景</translation>
    </message>
    <message>
      <location filename="../qgis_support/presentation.py" />
      <source>The style of {path} was not saved: {cause}</source>
      <translation>未能保存 {path} 的样式：{cause}</translation>
    </message>
    <message>
      <location filename="../qgis_support/settings.py" />
      <source>Path of ffmpeg (leave empty to search for it)</source>
      <translation>ffmpeg 的路径（留空则自动查找）</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>E-LSD needs the Python package scipy, which QGIS could not load.</source>
      <translation>E-LSD 需要 Python 包 scipy，但 QGIS 无法加载它。</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Optional: makes runs several times faster</source>
      <translation>可选：使运行速度提高数倍</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Optional: draws the plots in reports</source>
      <translation>可选：绘制报告中的图表</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Optional: the paper's slow reference engine</source>
      <translation>可选：论文所用的参考引擎，速度较慢</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Optional: runs on a Dask cluster</source>
      <translation>可选：在 Dask 集群上运行</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Required</source>
      <translation>必需</translation>
    </message>
    <message>
      <location filename="../qgis_support/setup_check.py" />
      <source>Needed for video files</source>
      <translation>读取视频文件时需要</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Frame's name</source>
      <translation>帧名称</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Time (UTC)</source>
      <translation>时间（UTC）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Score</source>
      <translation>得分</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Area (px)</source>
      <translation>面积（像素）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>X in the frame (px)</source>
      <translation>帧内 X（像素）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Y in the frame (px)</source>
      <translation>帧内 Y（像素）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Box width (px)</source>
      <translation>框宽（像素）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Box height (px)</source>
      <translation>框高（像素）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Track</source>
      <translation>轨迹</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed (m/s)</source>
      <translation>速度（m/s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Heading (° from north)</source>
      <translation>航向（自正北起，°）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Since frame 1 (s)</source>
      <translation>距第 1 帧（s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Contrast</source>
      <translation>对比度</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Frames not seen</source>
      <translation>未见帧数</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Clip's duration (s)</source>
      <translation>片段时长（s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Body length (px)</source>
      <translation>车身长度（像素）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Body width (px)</source>
      <translation>车身宽度（像素）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Place in view (s)</source>
      <translation>该处可见时长（s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>End time (UTC)</source>
      <translation>结束时间（UTC）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Duration (s)</source>
      <translation>时长（s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Frames seen</source>
      <translation>可见帧数</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Distance (m)</source>
      <translation>距离（m）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Mean speed (m/s)</source>
      <translation>平均速度（m/s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Top speed (m/s)</source>
      <translation>最高速度（m/s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Body length (m)</source>
      <translation>车身长度（m）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Body width (m)</source>
      <translation>车身宽度（m）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Places in view (M:s)</source>
      <translation>各处可见时长（M:s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Outcome</source>
      <translation>结果</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Label's track</source>
      <translation>标注的轨迹</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Distance between centres (px)</source>
      <translation>中心距离（像素）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>To the right</source>
      <translation>向右</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>To the left</source>
      <translation>向左</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Forward</source>
      <translation>正向</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Backward</source>
      <translation>反向</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Vehicles an hour</source>
      <translation>每小时车辆数</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Vehicles an hour, 95% low</source>
      <translation>每小时车辆数（95% 下限）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Vehicles an hour, 95% high</source>
      <translation>每小时车辆数（95% 上限）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Long vehicles</source>
      <translation>长车</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Heading to the right (°)</source>
      <translation>向右的航向（°）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Heading to the left (°)</source>
      <translation>向左的航向（°）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Origin</source>
      <translation>起点</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Destination</source>
      <translation>终点</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Share of the origin's vehicles</source>
      <translation>占起点车辆的比例</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Travel time (s)</source>
      <translation>行程时间（s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Gate or zone</source>
      <translation>断面或区域</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Direction</source>
      <translation>方向</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Gap to the vehicle before (s)</source>
      <translation>与前车的时距（s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Angle on the map (°)</source>
      <translation>地图上的角度（°）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Vehicles in a km²</source>
      <translation>每平方公里车辆数</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed forward (m/s)</source>
      <translation>正向速度（m/s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed backward (m/s)</source>
      <translation>反向速度（m/s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed to the right (m/s)</source>
      <translation>向右的速度（m/s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Speed to the left (m/s)</source>
      <translation>向左的速度（m/s）</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Origin's feature id</source>
      <translation>起点要素 ID</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Destination's feature id</source>
      <translation>终点要素 ID</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Place's feature id</source>
      <translation>地点要素 ID</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/fields.py" />
      <source>Mean number present</source>
      <translation>平均在场数</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/symbols.py" />
      <source>Speed unknown</source>
      <translation>速度未知</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/traffic.py" />
      <source>Vehicles each way</source>
      <translation>各方向车辆数</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/vehicles.py" />
      <source>Hit</source>
      <translation>命中</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/vehicles.py" />
      <source>Miss</source>
      <translation>漏检</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/vehicles.py" />
      <source>False alarm</source>
      <translation>虚警</translation>
    </message>
    <message>
      <location filename="../qgis_support/styles/vehicles.py" />
      <source>Speed (km/h)</source>
      <translation>速度（km/h）</translation>
    </message>
    <message>
      <location filename="../qgis_support/temporal.py" />
      <source>A layer's frame times are damaged or from a newer E-LSD, so it cannot play.</source>
      <translation>某图层的帧时间已损坏或来自更新版本的 E-LSD，因此无法播放。</translation>
    </message>
    <message>
      <location filename="../solver/api.py" />
      <source>E-LSD takes no options.</source>
      <translation>E-LSD 不接受任何选项。</translation>
    </message>
    <message>
      <location filename="../solver/api.py" />
      <source>{method} does not use {name}.</source>
      <translation>{method} 不使用 {name}。</translation>
    </message>
    <message>
      <location filename="../solver/api.py" />
      <source>The decomposition did not converge in {iterations} iterations. Allow more iterations, or a larger tolerance.</source>
      <translation>分解在 {iterations} 次迭代内未收敛。请增加迭代次数，或增大容差。</translation>
    </message>
    <message>
      <location filename="../solver/api.py" />
      <source>λ1 and λ2 are out of scale with the frames' values. Leave them unset.</source>
      <translation>λ1 和 λ2 与帧的数值尺度不相称。请不要设置它们。</translation>
    </message>
    <message>
      <location filename="../solver/baselines/method_options.py" />
      <source>{method} has no option {name}. It has: {names}.</source>
      <translation>{method} 没有选项 {name}。可用选项：{names}。</translation>
    </message>
    <message>
      <location filename="../solver/baselines/method_options.py" />
      <source>{name} must be between {low} and {high}, not {value}.</source>
      <translation>{name} 必须在 {low} 到 {high} 之间，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../solver/baselines/method_options.py" />
      <source>{name} must be a whole number.</source>
      <translation>{name} 必须是整数。</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>{name} must be one of {choices}, not “{value}”.</source>
      <translation>{name} 必须是 {choices} 之一，而不是“{value}”。</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>{name} must be between 0 and 1, not {value}.</source>
      <translation>{name} 必须介于 0 和 1 之间，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>{name} must be a number above 0, not {value}.</source>
      <translation>{name} 必须是大于 0 的数，而不是 {value}。</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>The frames must be one (frame, row, column) array of real numbers.</source>
      <translation>帧必须是一个维度为（帧，行，列）的实数数组。</translation>
    </message>
    <message>
      <location filename="../solver/checks.py" />
      <source>A decomposition needs at least 2 frames of at least 3×3 pixels.</source>
      <translation>分解至少需要 2 帧，每帧至少 3×3 像素。</translation>
    </message>
    <message>
      <location filename="../solver/noise.py" />
      <source>The frames hold the value {value}, far outside the rest. If it marks missing data, declare it as the no-data value.</source>
      <translation>帧中含有数值 {value}，与其余数值相差悬殊。若它表示缺失数据，请将其声明为无数据值。</translation>
    </message>
    <message>
      <location filename="../solver/prox/engines.py" />
      <source>The {name} engine is not installed or does not work. Install the Python package {package}, or choose the best available engine.</source>
      <translation>{name} 引擎未安装或无法工作。请安装 Python 包 {package}，或选择最佳可用引擎。</translation>
    </message>
    <message>
      <location filename="../synthetic/vehicles.py" />
      <source>The roads of this scene hold at most {count} vehicles. Ask for fewer, or for a larger scene.</source>
      <translation>此场景的道路最多容纳 {count} 辆车。请减少车辆数，或增大场景。</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Places with traffic</source>
      <translation>有交通的位置</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Place</source>
      <translation>位置</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>From</source>
      <translation>起点</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>To</source>
      <translation>终点</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>These are the {count} busiest of {total}. The layer has them all.</source>
      <translation>这里是 {total} 个中最繁忙的 {count} 个。图层中有全部数据。</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Long</source>
      <translation>长车</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Share of the origin</source>
      <translation>占起点的比例</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Present at a time</source>
      <translation>同时在场数</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Mean speed (km/h)</source>
      <translation>平均速度（km/h）</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>95% interval</source>
      <translation>95% 区间</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Left and right are as seen along a line's arrow.</source>
      <translation>左右以沿线的箭头方向看为准。</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Long vehicles measure {metres:g} m or more.</source>
      <translation>长车指长度不小于 {metres:g} 米的车辆。</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>The interval is for vehicles that arrive at random. Traffic lights make a short clip less certain than that.</source>
      <translation>该区间假定车辆随机到达。有信号灯时，短视频的结果比这更不确定。</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>A trip runs between places that one track passes within the clip.</source>
      <translation>行程指同一条轨迹在视频内经过的两个位置之间的路程。</translation>
    </message>
    <message>
      <location filename="../traffic/report.py" />
      <source>Crossings of each place so far</source>
      <translation>各位置的累计穿越次数</translation>
    </message>
    <message>
      <location filename="../traffic/track_rebuild.py" />
      <source>The layer's CRS is in degrees, but its coordinates are not, so it is ignored.</source>
      <translation>图层的坐标参照系以度为单位，但其坐标不是，因此忽略该坐标参照系。</translation>
    </message>
    <message>
      <location filename="../traffic/tracks.py" />
      <source>Track {track} has two detections in frame {frame}. Link them again.</source>
      <translation>轨迹 {track} 在第 {frame} 帧中有两个检测结果。请重新关联。</translation>
    </message>
    <message>
      <location filename="../traffic/tracks.py" />
      <source>Time runs backwards after frame {frame}. Give the frame rate.</source>
      <translation>第 {frame} 帧之后时间出现倒退。请指定帧率。</translation>
    </message>
    <message>
      <location filename="../traffic/tracks.py" />
      <source>Speeds and lengths are NULL: supply georeferencing, or the pixel size in metres.</source>
      <translation>速度和长度为 NULL：请提供地理配准，或以米为单位的像素大小。</translation>
    </message>
    <message>
      <location filename="../traffic/tracks.py" />
      <source>Speeds are NULL: supply the frame rate.</source>
      <translation>速度为 NULL：请提供帧率。</translation>
    </message>
  </context>
</TS>
