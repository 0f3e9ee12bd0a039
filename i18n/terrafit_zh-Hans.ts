<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_Hans">
<extra-note>Machine translation, not checked by a native speaker.</extra-note>
<context>
  <name>TerraFit</name>
  <message><source>TerraFit needs {packages}, which this QGIS lacks. Install {names} with your package manager, or on Windows with the OSGeo4W set-up, then restart QGIS.</source>
    <translation>TerraFit 需要 {packages}，但此 QGIS 中没有。请用包管理器（Windows 上用 OSGeo4W 安装程序）安装 {names}，然后重启 QGIS。</translation></message>
  <message><source>Follow channels and ridges (adaptive)</source>
    <translation>顺沟谷和山脊拟合（自适应）</translation></message>
  <message><source>Use this for ground with channels, ridges, scarps or flats. It learns from the data which way the ground runs at each place, and smooths along that and not across it.</source>
    <translation>适用于有沟谷、山脊、陡坎或平地的地形。它从数据中学出各处地形的走向，顺着走向平滑，而不横跨走向。</translation></message>
  <message><source>Example: river sections, with the banks as the boundary, give one channel and not a chain of pools.</source>
    <translation>示例：河道断面以河岸为边界，得到一条连续的河槽，而不是一串深潭。</translation></message>
  <message><source>Strength</source>
    <translation>强度</translation></message>
  <message><source>From 0, the same in all directions, to 1. If empty, by cross-validation, as are the next five.</source>
    <translation>从 0（各方向相同）到 1。留空则由交叉验证确定，其后五项同理。</translation></message>
  <message><source>Smoothing (r)</source>
    <translation>平滑度 (r)</translation></message>
  <message><source>The weight of smoothness against the data.</source>
    <translation>平滑性相对于数据的权重。</translation></message>
  <message><source>Tension</source>
    <translation>张力</translation></message>
  <message><source>From 0, a thin plate, to 1, a membrane. Damps overshoot.</source>
    <translation>0 为薄板，1 为薄膜。可抑制过冲。</translation></message>
  <message><source>Stiffness</source>
    <translation>刚度</translation></message>
  <message><source>Resists changes of curvature. About 1 carries ridges and valleys further into gaps.</source>
    <translation>抵抗曲率的变化。取 1 左右时，山脊和山谷会向空白区延伸得更远。</translation></message>
  <message><source>Passes</source>
    <translation>迭代次数</translation></message>
  <message><source>How often the directions are learnt anew from the last fit.</source>
    <translation>根据上一次拟合重新学习方向的次数。</translation></message>
  <message><source>Stretch along guides</source>
    <translation>沿引导线的拉伸</translation></message>
  <message><source>How many times farther a datum counts along a guide or a narrow boundary than across it.</source>
    <translation>数据沿引导线或狭长边界的作用距离是横向的多少倍。</translation></message>
  <message><source>Grain</source>
    <translation>地形走向</translation></message>
  <message><source>Short lines along the directions found, with the fields azimuth, stretch and strength.</source>
    <translation>沿所得方向的短线，含字段 azimuth、stretch 和 strength。</translation></message>
  <message><source>Strength used</source>
    <translation>所用强度</translation></message>
  <message><source>Smoothing used</source>
    <translation>所用平滑度</translation></message>
  <message><source>Fit best surface</source>
    <translation>拟合最佳曲面</translation></message>
  <message><source>Start here. Give it points or contours, their field, and the kind of value. It tries the methods that suit your data, tests each on data that it hides from them, and maps with the best. The report says how far the map can be trusted.</source>
    <translation>从这里开始。给出点或等值线、数值字段和数值类型。它会尝试适合数据的各种方法，用事先隐藏的数据逐一检验，再用最好的方法成图。报告会说明地图的可信程度。</translation></message>
  <message><source>Example: soil samples as Points, zinc as Value field, and Amounts as Kind of value.</source>
    <translation>示例：“点”选土壤样本，“数值字段”选锌，“数值类型”选“数量”。</translation></message>
  <message><source>Method chosen</source>
    <translation>所选方法</translation></message>
  <message><source>RMS error on held-out data</source>
    <translation>留出数据的均方根误差</translation></message>
  <message><source>Mean error on held-out data</source>
    <translation>留出数据的平均误差</translation></message>
  <message><source>This makes up {share:.1%} of the surface:</source>
    <translation>此项占曲面的 {share:.1%}：</translation></message>
  <message><source>First run terrafit:leveltracks, and give its output with the fields z, sigma and track.</source>
    <translation>请先运行 terrafit:leveltracks，再使用其输出及字段 z、sigma 和 track。</translation></message>
  <message><source>Equivalent call: {command}</source>
    <translation>等效调用：{command}</translation></message>
  <message><source>To repeat the faults that were found, give OUTPUT_FAULTS as FAULTS.</source>
    <translation>要沿用找到的断层，请将 OUTPUT_FAULTS 用作 FAULTS。</translation></message>
  <message><source>The package {name} does not work in this QGIS: {reason}. Install it again, and restart QGIS.</source>
    <translation>软件包 {name} 在此 QGIS 中无法使用：{reason}。请重新安装并重启 QGIS。</translation></message>
  <message><source>Start here</source>
    <translation>从这里开始</translation></message>
  <message><source>Choose a method</source>
    <translation>选择方法</translation></message>
  <message><source>Prepare data</source>
    <translation>准备数据</translation></message>
  <message><source>Tools</source>
    <translation>工具</translation></message>
  <message><source>Cancelled. Nothing was written.</source>
    <translation>已取消。未写入任何内容。</translation></message>
  <message><source>The memory ran out. Use a larger cell size or a smaller extent, or close other programs.</source>
    <translation>内存不足。请增大像元大小、缩小范围，或关闭其他程序。</translation></message>
  <message><source>Chart a lake or river</source>
    <translation>绘制湖泊或河流水深图</translation></message>
  <message><source>Give it soundings and a shore. It maps the bed, which meets the water at the shore and follows a river's channel, and gives depth contours, depth areas, the area and the volume.</source>
    <translation>给出测深点和岸线。它绘制在岸边与水面相接、并顺河槽延伸的水底地形，并给出等深线、深度分区、面积和容积。</translation></message>
  <message><source>Example: echo soundings with a field of depths, and a shoreline traced from an air photo.</source>
    <translation>示例：带水深字段的回声测深点，以及从航片上描出的岸线。</translation></message>
  <message><source>Not stated</source>
    <translation>未说明</translation></message>
  <message><source>Heights of the bed</source>
    <translation>水底高程</translation></message>
  <message><source>Depths</source>
    <translation>水深</translation></message>
  <message><source>The water as polygons, or its edge as lines. Small gaps are closed, and inner rings are islands.</source>
    <translation>水域多边形或水边线。小缺口会被闭合，内环视为岛屿。</translation></message>
  <message><source>Soundings</source>
    <translation>测深点</translation></message>
  <message><source>Points, such as an echo sounder's log or river sections.</source>
    <translation>点数据，如测深仪的记录或河道断面。</translation></message>
  <message><source>Depth field</source>
    <translation>水深字段</translation></message>
  <message><source>Depths of either sign, such as 4.2 or -4.2, or heights of the bed. If empty, the geometry's Z.</source>
    <translation>正负均可的水深，如 4.2 或 -4.2，或水底高程。留空则用几何的 Z 值。</translation></message>
  <message><source>Shore</source>
    <translation>岸线</translation></message>
  <message><source>Kind of value</source>
    <translation>数值类型</translation></message>
  <message><source>If not stated, the values are depths, unless a water level is given.</source>
    <translation>若未说明，数值视为水深，除非给出了水位。</translation></message>
  <message><source>Water level</source>
    <translation>水位</translation></message>
  <message><source>Only for heights of the bed: the water's, such as 93.5.</source>
    <translation>仅用于水底高程：水面的高程，如 93.5。</translation></message>
  <message><source>Bed</source>
    <translation>水底</translation></message>
  <message><source>In the sign and the unit of the soundings.</source>
    <translation>符号和单位与测深点相同。</translation></message>
  <message><source>Standard error</source>
    <translation>标准误差</translation></message>
  <message><source>How far the surface can be trusted, cell by cell.</source>
    <translation>曲面在每个像元上的可信程度。</translation></message>
  <message><source>Depth contours</source>
    <translation>等深线</translation></message>
  <message><source>Lines with the fields z, is_zero and depth.</source>
    <translation>线，含字段 z、is_zero 和 depth。</translation></message>
  <message><source>Depth areas</source>
    <translation>深度分区</translation></message>
  <message><source>Polygons with the fields depth_min, depth_max and area, in square metres.</source>
    <translation>多边形，含字段 depth_min、depth_max 和 area（平方米）。</translation></message>
  <message><source>Level, area and volume</source>
    <translation>水位、面积和容积</translation></message>
  <message><source>A table with the fields level, area, volume and depth, in square and cubic metres.</source>
    <translation>表格，含字段 level、area、volume 和 depth，单位为平方米和立方米。</translation></message>
  <message><source>Area (m²)</source>
    <translation>面积 (m²)</translation></message>
  <message><source>Volume (m³)</source>
    <translation>容积 (m³)</translation></message>
  <message><source>Standard error of the volume (m³)</source>
    <translation>容积的标准误差 (m³)</translation></message>
  <message><source>Mean depth</source>
    <translation>平均水深</translation></message>
  <message><source>Greatest depth</source>
    <translation>最大水深</translation></message>
  <message><source>Mean error to expect near the data</source>
    <translation>数据附近的预期平均误差</translation></message>
  <message><source>Outliers found</source>
    <translation>找到的异常值数</translation></message>
  <message><source>Area {AREA:,.0f} m², volume {VOLUME:,.0f} m³, mean depth {MEAN_DEPTH:.3g}, greatest {MAX_DEPTH:.3g}.</source>
    <translation>面积 {AREA:,.0f} m²，容积 {VOLUME:,.0f} m³，平均水深 {MEAN_DEPTH:.3g}，最大水深 {MAX_DEPTH:.3g}。</translation></message>
  <message><source>The soundings declare no unit. For the volume, they are taken to be in metres.</source>
    <translation>测深点未声明单位。计算容积时按米处理。</translation></message>
  <message><source>The soundings declare no unit. For the volume, they are taken to be in that of their CRS, which is {metres:.4g} m. If they are not, give them a CRS with a vertical part.</source>
    <translation>测深点未声明单位。计算容积时按其坐标参照系的单位处理，即 {metres:.4g} 米。若非如此，请为其指定带垂直部分的坐标参照系。</translation></message>
  <message><source>TerraFit examples</source>
    <translation>TerraFit 示例</translation></message>
  <message><source>Soundings to surface</source>
    <translation>由测深点生成曲面</translation></message>
  <message><source>Imports a text file of soundings, levels its tracks, and grids them with ODETLAP.</source>
    <translation>导入测深点文本文件，调平其测线，再用 ODETLAP 网格化。</translation></message>
  <message><source>Text file</source>
    <translation>文本文件</translation></message>
  <message><source>CRS of the file</source>
    <translation>文件的坐标参照系</translation></message>
  <message><source>Column that names the track</source>
    <translation>标识测线的列</translation></message>
  <message><source>Surface</source>
    <translation>曲面</translation></message>
  <message><source>Faulted horizon</source>
    <translation>含断层的层位</translation></message>
  <message><source>Detects the faults in a layer of points, meshes around them, and fits a spline on that mesh.</source>
    <translation>在点图层中检测断层，绕断层剖分三角网，再在该网上拟合样条。</translation></message>
  <message><source>Points</source>
    <translation>点</translation></message>
  <message><source>Faults</source>
    <translation>断层</translation></message>
  <message><source>Add sample layers</source>
    <translation>添加示例图层</translation></message>
  <message><source>Add example models</source>
    <translation>添加示例模型</translation></message>
  <message><source>In the Processing toolbox, try “Spline with faults” on the sample horizon and its fault.</source>
    <translation>请在处理工具箱中对示例层位及其断层试用“带断层的样条”。</translation></message>
  <message><source>Enable the Processing plugin, then try again.</source>
    <translation>请启用 Processing 插件后重试。</translation></message>
  <message><source>Could not write in {folder}. Choose another models folder in Processing's options.</source>
    <translation>无法写入 {folder}。请在处理选项中另选模型文件夹。</translation></message>
  <message><source>The examples are in the Processing toolbox, under Models.</source>
    <translation>示例位于处理工具箱的“模型”下。</translation></message>
  <message><source>Sample fault</source>
    <translation>示例断层</translation></message>
  <message><source>Sample horizon</source>
    <translation>示例层位</translation></message>
  <message><source>Sample soundings</source>
    <translation>示例测深点</translation></message>
  <message><source>TerraFit samples</source>
    <translation>TerraFit 示例数据</translation></message>
  <message><source>Detect faults</source>
    <translation>检测断层</translation></message>
  <message><source>Finds the lines across which the data jump: faults, cliffs and crater walls. Use it on a raster, points or lines. Check and edit the result, then give it to a fitting algorithm as its faults. Each line has its high side on the left. If it finds too few, raise the sensitivity; if too many, set a least throw. It needs scikit-image, which the set-up installs.</source>
    <translation>查找数据发生跳变的线：断层、陡崖和坑壁。可用于栅格、点或线。请检查并编辑结果，再将其作为断层交给拟合算法。每条线的左侧为高的一侧。找到的太少，请提高灵敏度；太多，请设置最小落差。需要 scikit-image，可由安装工具安装。</translation></message>
  <message><source>Example: depths picked on a seismic horizon, with a least throw of 5 to leave out smaller steps.</source>
    <translation>示例：地震层位上拾取的深度，最小落差设为 5 以略去更小的台阶。</translation></message>
  <message><source>Least throw</source>
    <translation>最小落差</translation></message>
  <message><source>In the unit of the values. A fault whose throw is less all along it is left out.</source>
    <translation>单位与数值相同。全线落差都小于此值的断层将被舍弃。</translation></message>
  <message><source>Least length</source>
    <translation>最小长度</translation></message>
  <message><source>In the units of the CRS, or in metres if that is in degrees. If empty, from the data's spacing.</source>
    <translation>使用坐标参照系的单位；若其单位为度，则为米。留空则按数据间距确定。</translation></message>
  <message><source>The area of the output. Data outside it still count. If empty, that of the data.</source>
    <translation>输出的区域。区域外的数据仍参与计算。留空则为数据的范围。</translation></message>
  <message><source>Seeds</source>
    <translation>种子点</translation></message>
  <message><source>Points inside fault blocks. A faint fault is looked for between any two of them.</source>
    <translation>断块内部的点。会在任意两点之间查找微弱的断层。</translation></message>
  <message><source>Lines with the high side on the left, and the fields throw_mean, throw_max and confidence.</source>
    <translation>左侧为高侧的线，含字段 throw_mean、throw_max 和 confidence。</translation></message>
  <message><source>Patches</source>
    <translation>分片</translation></message>
  <message><source>The blocks between the faults.</source>
    <translation>断层之间的断块。</translation></message>
  <message><source>Fault strength</source>
    <translation>断层强度</translation></message>
  <message><source>About the throw on a fault, and near 0 on smooth ground.</source>
    <translation>在断层上约等于落差，在平滑处接近 0。</translation></message>
  <message><source>Faults found</source>
    <translation>找到的断层数</translation></message>
  <message><source>Level set: curvature weight (c₁)</source>
    <translation>水平集：曲率权重 (c₁)</translation></message>
  <message><source>Keeps a front smooth, and out of narrow gaps in a fault.</source>
    <translation>使前沿保持平滑，且不穿过断层上的窄缝。</translation></message>
  <message><source>Level set: edge weight (c₂)</source>
    <translation>水平集：边缘权重 (c₂)</translation></message>
  <message><source>Draws a front to the crest of an edge, and holds it there.</source>
    <translation>将前沿引向边缘的脊线并使其停留。</translation></message>
  <message><source>Level set: growth weight (c₃)</source>
    <translation>水平集：扩张权重 (c₃)</translation></message>
  <message><source>Drives a front outwards from its seed.</source>
    <translation>推动前沿从种子点向外扩张。</translation></message>
  <message><source>Level set: blur</source>
    <translation>水平集：模糊</translation></message>
  <message><source>The Gaussian's standard deviation, in data spacings. More suits noisy data; less parts close faults.</source>
    <translation>高斯核的标准差，以数据间距为单位。较大值适合含噪数据，较小值可分开相邻断层。</translation></message>
  <message><source>Find faults in the data</source>
    <translation>在数据中查找断层</translation></message>
  <message><source>Adds the faults that it finds to any that are given. It needs scikit-image.</source>
    <translation>将找到的断层加入已给定的断层。需要 scikit-image。</translation></message>
  <message><source>Faults used</source>
    <translation>所用断层</translation></message>
  <message><source>Lines, with the high side on the left.</source>
    <translation>线，左侧为高的一侧。</translation></message>
  <message><source>Fill voids in a raster</source>
    <translation>填补栅格空洞</translation></message>
  <message><source>Fills NoData with a surface that meets the rim of each void in value and slope. Valid cells, the grid, the data type and the NoData value stay as they are. A second raster of the same ground can shape the fill. To keep the sea empty, leave large voids or those at the edge alone.</source>
    <translation>用与各空洞边缘在数值和坡度上衔接的曲面填补 NoData。有效像元、格网、数据类型和 NoData 值保持不变。同一区域的第二幅栅格可为填补提供形状。若要让海域保持为空，请不要填补大空洞或位于边缘的空洞。</translation></message>
  <message><source>Example: an elevation model with holes in the mountains, and a coarser one as the second raster.</source>
    <translation>示例：山区有空洞的高程模型，并以较粗的高程模型作为第二幅栅格。</translation></message>
  <message><source>Automatic: tuned on copies of the voids</source>
    <translation>自动：用空洞的副本调参</translation></message>
  <message><source>ODETLAP: a plain thin plate</source>
    <translation>ODETLAP：普通薄板</translation></message>
  <message><source>HASM</source>
    <translation>HASM</translation></message>
  <message><source>Level with the rim, for water</source>
    <translation>与边缘齐平，用于水面</translation></message>
  <message><source>Raster with voids</source>
    <translation>含空洞的栅格</translation></message>
  <message><source>Its NoData cells are filled.</source>
    <translation>将填补其 NoData 像元。</translation></message>
  <message><source>Fill all bands</source>
    <translation>填补所有波段</translation></message>
  <message><source>If off, the output has only the chosen band.</source>
    <translation>若关闭，输出只含所选波段。</translation></message>
  <message><source>Second raster</source>
    <translation>第二幅栅格</translation></message>
  <message><source>The same ground, at any resolution. The fill takes its shape, but not its bias.</source>
    <translation>同一地区，分辨率不限。填补时采用其形态，但不带入其偏差。</translation></message>
  <message><source>Largest void to fill, in cells</source>
    <translation>要填补的最大空洞（像元数）</translation></message>
  <message><source>Larger voids stay NoData. If empty, there is no limit.</source>
    <translation>更大的空洞保持为 NoData。留空则不限。</translation></message>
  <message><source>Fill voids at the edge</source>
    <translation>填补边缘的空洞</translation></message>
  <message><source>If off, voids that touch the raster's edge stay NoData.</source>
    <translation>关闭后，与栅格边缘相接的空洞保持为 NoData。</translation></message>
  <message><source>Method</source>
    <translation>方法</translation></message>
  <message><source>HASM adds Gauss passes to the automatic fill. A level fill makes each void flat, as a lake is.</source>
    <translation>HASM 在自动填补之后追加高斯迭代。齐平填补使每个空洞像湖面一样平。</translation></message>
  <message><source>Lowest value allowed</source>
    <translation>允许的最小值</translation></message>
  <message><source>The fill is cut off below this value.</source>
    <translation>填补值低于此值时被截断。</translation></message>
  <message><source>Highest value allowed</source>
    <translation>允许的最大值</translation></message>
  <message><source>The fill is cut off above this value.</source>
    <translation>填补值高于此值时被截断。</translation></message>
  <message><source>Filled raster</source>
    <translation>填补后的栅格</translation></message>
  <message><source>On the grid of the input, and in its type.</source>
    <translation>格网和数据类型与输入相同。</translation></message>
  <message><source>Voids</source>
    <translation>空洞</translation></message>
  <message><source>Polygons with the fields cells, at_edge and filled.</source>
    <translation>多边形，含字段 cells、at_edge 和 filled。</translation></message>
  <message><source>Cells filled</source>
    <translation>已填补的像元数</translation></message>
  <message><source>Band {band} is all NoData, and stays so.</source>
    <translation>波段 {band} 全为 NoData，保持不变。</translation></message>
  <message><source>Only band {band} was filled. Bands left out: {others}. To keep them, turn ALL_BANDS on.</source>
    <translation>只填补了波段 {band}。略去的波段：{others}。要保留它们，请打开 ALL_BANDS。</translation></message>
  <message><source>The raster holds complex numbers. Fill its real and imaginary parts one by one.</source>
    <translation>栅格含有复数。请分别填补其实部和虚部。</translation></message>
  <message><source>The raster has a colour table, so its values may be classes. They were filled as heights, which can make codes that do not exist: for classes, use a nearest-neighbour fill.</source>
    <translation>该栅格带有颜色表，其值可能是类别。它们被当作高程来填补，可能产生不存在的代码：对于类别数据，请使用最近邻填补。</translation></message>
  <message><source>Lines with the fields z and is_zero.</source>
    <translation>线，含字段 z 和 is_zero。</translation></message>
  <message><source>Contours</source>
    <translation>等值线</translation></message>
  <message><source>A Float32 GeoTIFF, or the format that the extension names.</source>
    <translation>Float32 GeoTIFF，或扩展名所指的格式。</translation></message>
  <message><source>Residuals</source>
    <translation>残差</translation></message>
  <message><source>Points with the fields observed, fitted, residual (observed less fitted) and outlier.</source>
    <translation>点，含字段 observed、fitted、residual（观测值减拟合值）和 outlier。</translation></message>
  <message><source>RMS misfit at the data</source>
    <translation>数据点处的均方根偏差</translation></message>
  <message><source>Quadratic error at the data</source>
    <translation>数据点处的二次误差</translation></message>
  <message><source>Grid: {columns:,} × {rows:,} cells of {size:g}</source>
    <translation>格网：{columns:,} × {rows:,} 个像元，大小为 {size:g}</translation></message>
  <message><source>Fuse a raster with points (HASM)</source>
    <translation>融合栅格与点 (HASM)</translation></message>
  <message><source>Use this when a raster covers everything but is coarse or biased, and some points are accurate; or when the values follow another raster, as temperature follows elevation. With points alone it suits smooth surfaces, and gains little on rough ground.</source>
    <translation>适用于栅格覆盖全区但粗糙或有偏差、而部分点较精确的情形；或数值随另一栅格变化的情形，如气温随高程变化。只有点时，它适合平滑曲面，对崎岖地形改善不大。</translation></message>
  <message><source>Example: weather stations as the points, and an elevation model as a covariate.</source>
    <translation>示例：以气象站为点，以高程模型为协变量。</translation></message>
  <message><source>Weight of the samples (λ)</source>
    <translation>样本权重 (λ)</translation></message>
  <message><source>How hard each pass pulls towards the samples.</source>
    <translation>每次迭代向样本靠拢的力度。</translation></message>
  <message><source>Tolerance (EI)</source>
    <translation>容差 (EI)</translation></message>
  <message><source>The passes stop once the Gauss-Codazzi residual is below this. If empty, once it settles.</source>
    <translation>Gauss-Codazzi 残差低于此值时停止迭代。留空则在其稳定时停止。</translation></message>
  <message><source>Most passes</source>
    <translation>最大迭代次数</translation></message>
  <message><source>They also stop when held-out samples get worse.</source>
    <translation>留出样本的误差变大时也会停止。</translation></message>
  <message><source>Fewest passes</source>
    <translation>最少迭代次数</translation></message>
  <message><source>Made even if they do not help on held-out samples. By default, there may be none.</source>
    <translation>即使对留出样本没有帮助也会执行。默认情况下可能一次也不执行。</translation></message>
  <message><source>Passes made</source>
    <translation>已迭代次数</translation></message>
  <message><source>Gauss-Codazzi residual</source>
    <translation>Gauss-Codazzi 残差</translation></message>
  <message><source>Import survey file</source>
    <translation>导入测量文件</translation></message>
  <message><source>Use this to make a layer of soundings, spot heights or outlines in a text file, a workbook, a point cloud (LAS, LAZ, COPC), an NMEA log, a GPX file, or a BLN, POL or Z-MAP file. It works out the format and the columns, and the log says how it read the file. Where a file can be read in two ways, it stops and names the parameter that settles it.</source>
    <translation>用于把文本文件、工作簿、点云（LAS、LAZ、COPC）、NMEA 日志、GPX 文件或 BLN、POL、Z-MAP 文件中的测深点、高程点或轮廓做成图层。它会判断格式和各列，日志会说明文件是如何读取的。若文件有两种读法，它会停下并指出用哪个参数来确定。</translation></message>
  <message><source>Example: a file with lines such as “181072, 333611, 7.9”, and the CRS that those coordinates are in.</source>
    <translation>示例：各行形如“181072, 333611, 7.9”的文件，以及这些坐标所用的坐标参照系。</translation></message>
  <message><source>Its name, or its number from 1. If empty, found from the header or else by order.</source>
    <translation>列名，或从 1 开始的列号。留空则按表头确定，否则按顺序确定。</translation></message>
  <message><source>Survey file</source>
    <translation>测量文件</translation></message>
  <message><source>Its kind is found from what it holds. Text may be gzipped.</source>
    <translation>根据内容判断其类型。文本可以经 gzip 压缩。</translation></message>
  <message><source>If empty, the file's own; else WGS 84 for longitude and latitude, and otherwise none.</source>
    <translation>留空则用文件自带的；若没有，经纬度用 WGS 84，其他则不设。</translation></message>
  <message><source>Column of x, easting or longitude</source>
    <translation>x、东坐标或经度所在列</translation></message>
  <message><source>Column of y, northing or latitude</source>
    <translation>y、北坐标或纬度所在列</translation></message>
  <message><source>Column of the values</source>
    <translation>数值所在列</translation></message>
  <message><source>Classes of a point cloud</source>
    <translation>点云的类别</translation></message>
  <message><source>Such as 2,9 for ground and water. If empty, all.</source>
    <translation>如 2,9 表示地面和水面。留空则为全部。</translation></message>
  <message><source>Delimiter</source>
    <translation>分隔符</translation></message>
  <message><source>One character, or the word tab or space. If empty, automatic.</source>
    <translation>一个字符，或单词 tab 或 space。留空则自动判断。</translation></message>
  <message><source>Decimal mark</source>
    <translation>小数点符号</translation></message>
  <message><source>Settles whether 1,234 and 1.234 are fractions or thousands.</source>
    <translation>确定 1,234 和 1.234 是小数还是千位数。</translation></message>
  <message><source>Automatic</source>
    <translation>自动</translation></message>
  <message><source>Point</source>
    <translation>句点</translation></message>
  <message><source>Comma</source>
    <translation>逗号</translation></message>
  <message><source>Encoding</source>
    <translation>编码</translation></message>
  <message><source>Such as cp1250. If empty, UTF-8, UTF-16 or else Windows-1252.</source>
    <translation>例如 cp1250。留空则用 UTF-8、UTF-16，否则用 Windows-1252。</translation></message>
  <message><source>Sheet of a workbook</source>
    <translation>工作簿中的工作表</translation></message>
  <message><source>If empty, the only one with a table of numbers.</source>
    <translation>留空则用唯一含有数字表格的那张。</translation></message>
  <message><source>With the field z, and the file's other columns.</source>
    <translation>含字段 z 及文件中的其他列。</translation></message>
  <message><source>Lines</source>
    <translation>线</translation></message>
  <message><source>A line or a ring for each segment of the file, to use as faults, a boundary or lines of data.</source>
    <translation>文件的每一段生成一条线或一个环，可用作断层、边界或数据线。</translation></message>
  <message><source>The CRS is the file's own: {name}.</source>
    <translation>坐标参照系为文件自带的：{name}。</translation></message>
  <message><source>The file states the CRS {own}, but CRS was used, and nothing was reprojected. To use the file's, leave CRS empty.</source>
    <translation>文件声明的坐标参照系是 {own}，但使用了 CRS，且未做重投影。要使用文件自带的，请将 CRS 留空。</translation></message>
  <message><source>No CRS was given. The longitudes and latitudes were taken to be WGS 84 (EPSG:4326).</source>
    <translation>未给出坐标参照系。经纬度已按 WGS 84 (EPSG:4326) 处理。</translation></message>
  <message><source>No CRS was given, so the layer has none. Set CRS to place it on a map.</source>
    <translation>未给出坐标参照系，因此图层没有坐标参照系。请设置 CRS 以便在地图上定位。</translation></message>
  <message><source>The header gives x in {unit}, but the CRS is in {other}. Nothing was converted: check CRS.</source>
    <translation>表头中 x 的单位是 {unit}，但坐标参照系的单位是 {other}。未做任何换算：请检查 CRS。</translation></message>
  <message><source>Krige (automatic variogram)</source>
    <translation>克里金（自动变异函数）</translation></message>
  <message><source>Use this for samples of soil, air, rain or ore, and for other noisy or skewed data. It fits the variogram for you, and the report draws it. It keeps to faults and a boundary, and can follow other rasters. If it takes logarithms, the map is the median, not the mean.</source>
    <translation>适用于土壤、空气、降雨或矿石样本，以及其他含噪或偏态的数据。它会替您拟合变异函数，并在报告中绘出。它遵守断层和边界，也可以跟随其他栅格。若取了对数，地图是中位数而非均值。</translation></message>
  <message><source>Example: rain gauges as the points, rainfall as their field, and an elevation model as a covariate.</source>
    <translation>示例：以雨量站为点，以降雨量为字段，以高程模型为协变量。</translation></message>
  <message><source>Exponential</source>
    <translation>指数</translation></message>
  <message><source>Spherical</source>
    <translation>球状</translation></message>
  <message><source>Variogram model</source>
    <translation>变异函数模型</translation></message>
  <message><source>Exponential is rough, and Matérn 5/2 smooth.</source>
    <translation>指数模型粗糙，Matérn 5/2 平滑。</translation></message>
  <message><source>Range</source>
    <translation>变程</translation></message>
  <message><source>The distance along the long axis at which the correlation ends, or falls to 5%. In the units of the output's CRS, or in metres if those are degrees. If empty, from the likelihood.</source>
    <translation>沿长轴方向相关性消失或降至 5% 的距离。单位同输出坐标参照系；若其单位为度，则为米。留空则按似然确定。</translation></message>
  <message><source>Partial sill</source>
    <translation>偏基台值</translation></message>
  <message><source>The variance of the surface, without the nugget. If empty, from the likelihood.</source>
    <translation>曲面的方差，不含块金值。留空则按似然确定。</translation></message>
  <message><source>Nugget</source>
    <translation>块金值</translation></message>
  <message><source>The variance of the noise, to which sigmas add. With 0, the surface meets the data. If empty, from the likelihood.</source>
    <translation>噪声的方差，Sigma 会加在其上。取 0 时曲面通过数据点。留空则按似然确定。</translation></message>
  <message><source>Direction of the long axis</source>
    <translation>长轴方向</translation></message>
  <message><source>In degrees clockwise from north. If empty, from the likelihood.</source>
    <translation>自北顺时针的度数。留空则按似然确定。</translation></message>
  <message><source>Anisotropy ratio</source>
    <translation>各向异性比</translation></message>
  <message><source>The long range over the short one; 1 is alike in all directions. If empty, from the likelihood.</source>
    <translation>长变程与短变程之比；1 表示各方向相同。留空则按似然确定。</translation></message>
  <message><source>Let the anisotropy vary from place to place</source>
    <translation>允许各向异性随位置变化</translation></message>
  <message><source>For terrain, whose ridges and valleys turn. It is slower.</source>
    <translation>用于山脊和山谷会转向的地形。速度较慢。</translation></message>
  <message><source>Transformation</source>
    <translation>变换</translation></message>
  <message><source>With logarithms, the sill and nugget are theirs, and the map is the median. For totals, choose none.</source>
    <translation>取对数时，基台值和块金值是对数的，地图为中位数。要求总量，请选“无”。</translation></message>
  <message><source>None</source>
    <translation>无</translation></message>
  <message><source>Logarithm</source>
    <translation>对数</translation></message>
  <message><source>Model used</source>
    <translation>所用模型</translation></message>
  <message><source>Range used</source>
    <translation>所用变程</translation></message>
  <message><source>Partial sill used</source>
    <translation>所用偏基台值</translation></message>
  <message><source>Nugget used</source>
    <translation>所用块金值</translation></message>
  <message><source>Direction used</source>
    <translation>所用方向</translation></message>
  <message><source>Anisotropy ratio used</source>
    <translation>所用各向异性比</translation></message>
  <message><source>Transformation used</source>
    <translation>所用变换</translation></message>
  <message><source>Level tracks</source>
    <translation>调平测线</translation></message>
  <message><source>Use this before gridding when survey lines or cruises disagree. It finds where tracks cross, takes off each track's constant error, gives each a sigma, and marks the suspect ones. Fit the output with z as the value field, sigma as the sigma field and track as the track field.</source>
    <translation>测线或航次之间不一致时，请在网格化之前使用。它会找出测线交点，消除每条测线的常值误差，为每条测线给出 sigma，并标记可疑测线。拟合其输出时，以 z 为数值字段、sigma 为 Sigma 字段、track 为测线字段。</translation></message>
  <message><source>Example: soundings from twenty cruises, with the cruise's name as the track field.</source>
    <translation>示例：二十个航次的测深点，以航次名称为测线字段。</translation></message>
  <message><source>Track field</source>
    <translation>测线字段</translation></message>
  <message><source>Names each point's track or cruise. Points are joined in layer order, but not across long jumps.</source>
    <translation>标识每个点所属的测线或航次。点按图层顺序相连，但不跨越长距离跳跃。</translation></message>
  <message><source>Tracklines</source>
    <translation>测线</translation></message>
  <message><source>In place of points: lines with a Z at each vertex.</source>
    <translation>用于代替点：每个顶点都有 Z 值的线。</translation></message>
  <message><source>Track field of the lines</source>
    <translation>线的测线字段</translation></message>
  <message><source>Names each line's track. If empty, each feature is one track, numbered from 1.</source>
    <translation>标识每条线所属的测线。留空则每个要素为一条测线，从 1 开始编号。</translation></message>
  <message><source>Levelled points</source>
    <translation>调平后的点</translation></message>
  <message><source>With z corrected, a sigma and the track.</source>
    <translation>含改正后的 z、sigma 和测线。</translation></message>
  <message><source>Crossovers</source>
    <translation>交叉点</translation></message>
  <message><source>With the difference before and after levelling.</source>
    <translation>含调平前后的差值。</translation></message>
  <message><source>Tracks</source>
    <translation>测线</translation></message>
  <message><source>With each one's offset and spread, and if it is suspect.</source>
    <translation>含每条测线的偏移、离散度及是否可疑。</translation></message>
  <message><source>RMS crossover difference before</source>
    <translation>调平前交叉点差值的均方根</translation></message>
  <message><source>RMS crossover difference after</source>
    <translation>调平后交叉点差值的均方根</translation></message>
  <message><source>Suspect tracks</source>
    <translation>可疑测线数</translation></message>
  <message><source>Choose either a layer of points with a track field, or a layer of tracklines.</source>
    <translation>请选择带测线字段的点图层，或测线图层，二者取其一。</translation></message>
  <message><source>Choose the field that names each point's track or cruise, in {field}.</source>
    <translation>请在 {field} 中选择标识每个点所属测线或航次的字段。</translation></message>
  <message><source>{layer} has no Z in its geometry. Give lines with a Z at each vertex, or points.</source>
    <translation>{layer} 的几何没有 Z 值。请提供每个顶点都有 Z 值的线，或提供点。</translation></message>
  <message><source>Mesh around faults</source>
    <translation>绕断层剖分三角网</translation></message>
  <message><source>Makes well-shaped triangles, none of which crosses a fault, a crease or the boundary. Use it to see or control the mesh of a spline, or to get a mesh layer for other software. The spline makes its own mesh if it is given none.</source>
    <translation>生成形状良好的三角形，均不跨越断层、坡折线或边界。可用于查看或控制样条的三角网，或为其他软件生成网孔图层。若未给定三角网，样条会自行生成。</translation></message>
  <message><source>Example: a licence area as the boundary, its faults, and 2,000 elements.</source>
    <translation>示例：以矿权区为边界，加上其断层，共 2,000 个单元。</translation></message>
  <message><source>Triangles are smaller where these are dense.</source>
    <translation>点越密集处三角形越小。</translation></message>
  <message><source>The area to mesh. If empty, that of the points and the boundary, or else of the faults.</source>
    <translation>要剖分的区域。留空则为点和边界的范围，否则为断层的范围。</translation></message>
  <message><source>Number of elements</source>
    <translation>单元数</translation></message>
  <message><source>About how many. Detailed breaks can need more.</source>
    <translation>大致数量。细节多的间断线可能需要更多。</translation></message>
  <message><source>Smallest angle</source>
    <translation>最小角</translation></message>
  <message><source>In degrees. Only where breaks meet more sharply are triangles thinner.</source>
    <translation>单位为度。仅在间断线以更尖的角相交处，三角形才会更狭长。</translation></message>
  <message><source>Refinement near breaks</source>
    <translation>间断线附近的加密</translation></message>
  <message><source>How many times smaller triangles are there.</source>
    <translation>该处三角形缩小的倍数。</translation></message>
  <message><source>Triangles</source>
    <translation>三角形</translation></message>
  <message><source>Polygons, with the field patch.</source>
    <translation>多边形，含字段 patch。</translation></message>
  <message><source>Mesh layer</source>
    <translation>网孔图层</translation></message>
  <message><source>The same triangles as a UGRID file.</source>
    <translation>相同的三角形，存为 UGRID 文件。</translation></message>
  <message><source>Grid ship tracks (ODETLAP)</source>
    <translation>船测线网格化 (ODETLAP)</translation></message>
  <message><source>Use this for soundings along tracks, and for any large data set. It fits the data closely, then smooths the grid just until the tracks no longer show in shaded relief. For the closest fit, as for contours or spot heights, choose one step. If cruises disagree or the surface overshoots, add tension.</source>
    <translation>适用于沿测线的测深点及各种大数据集。它先紧密拟合数据，再将格网平滑到晕渲图中恰好看不出测线为止。若需最紧密的拟合（如等高线或高程点），请选择一步法。若航次间不一致或曲面过冲，请增加张力。</translation></message>
  <message><source>Example: a million ship soundings, with their depth field and a cell size of 500 m.</source>
    <translation>示例：一百万个船测水深点，给出其水深字段，像元大小为 500 米。</translation></message>
  <message><source>Two steps: no track stripes</source>
    <translation>两步：无测线条纹</translation></message>
  <message><source>One step: closest fit</source>
    <translation>一步：最紧密的拟合</translation></message>
  <message><source>One step, smoothing by data density</source>
    <translation>一步，按数据密度平滑</translation></message>
  <message><source>Mode</source>
    <translation>模式</translation></message>
  <message><source>Two steps smooth the close fit of one step.</source>
    <translation>两步法会对一步法的紧密拟合再作平滑。</translation></message>
  <message><source>The weight of smoothness against the data. If empty, automatic in two steps, and otherwise 1.</source>
    <translation>平滑性相对于数据的权重。留空时，两步法自动确定，其他为 1。</translation></message>
  <message><source>Smoothing where data are densest</source>
    <translation>数据最密处的平滑度</translation></message>
  <message><source>Only for smoothing by data density. If empty, 20.</source>
    <translation>仅用于按数据密度平滑。留空则为 20。</translation></message>
  <message><source>Stripes allowed (bump statistic)</source>
    <translation>允许的条纹（凹凸统计量）</translation></message>
  <message><source>Guides the automatic smoothing. A lower target smooths more.</source>
    <translation>用于引导自动平滑。目标值越低越平滑。</translation></message>
  <message><source>Preliminary surface</source>
    <translation>初步曲面</translation></message>
  <message><source>The surface after the first step.</source>
    <translation>第一步之后的曲面。</translation></message>
  <message><source>Bump map</source>
    <translation>凹凸图</translation></message>
  <message><source>1 where the Gaussian curvature is positive, else 0.</source>
    <translation>高斯曲率为正处为 1，否则为 0。</translation></message>
  <message><source>Bump statistic</source>
    <translation>凹凸统计量</translation></message>
  <message><source>Footprint of the data</source>
    <translation>数据痕迹</translation></message>
  <message><source>Fetching {package}…</source>
    <translation>正在获取 {package}…</translation></message>
  <message><source>Could not install in {folder}: {reason}. Check that it has room and can be written to.</source>
    <translation>无法安装到 {folder}：{reason}。请检查其空间是否足够且可写入。</translation></message>
  <message><source>{package} does not load in this QGIS: {reason}. Nothing was changed. If a broken copy is installed, remove it and try again.</source>
    <translation>{package} 无法在此 QGIS 中加载：{reason}。未做任何更改。若已安装损坏的副本，请将其删除后重试。</translation></message>
  <message><source>QGIS's Python has no pip. Nothing was changed. Install it (python3-pip, in your package manager or the OSGeo4W set-up), then try again.</source>
    <translation>QGIS 的 Python 没有 pip。未做任何更改。请安装（包管理器或 OSGeo4W 安装程序中的 python3-pip）后重试。</translation></message>
  <message><source>{package} could not be downloaded: the computer seems to be offline. Nothing was changed. Check the connection and pip's proxy settings, then try again.</source>
    <translation>无法下载 {package}：计算机似乎未联网。未做任何更改。请检查网络连接和 pip 的代理设置后重试。</translation></message>
  <message><source>No ready-made wheel of {package} was found for Python {python} with NumPy {numpy} on this system. Nothing was changed. Try again with a newer QGIS, or install it with your package manager.</source>
    <translation>未找到适用于本系统上 Python {python} 和 NumPy {numpy} 的 {package} 预编译 wheel。未做任何更改。请用较新的 QGIS 重试，或用包管理器安装。</translation></message>
  <message><source>pip could not install {package}: {reason}. Nothing was changed. Mend that, then try again.</source>
    <translation>pip 无法安装 {package}：{reason}。未做任何更改。请解决该问题后重试。</translation></message>
  <message><source>TerraFit works without triangle: untick “Include triangle” (TRIANGLE) to leave it out.</source>
    <translation>TerraFit 没有 triangle 也能运行：取消勾选“包含 triangle”(TRIANGLE) 即可不安装它。</translation></message>
  <message><source>QGIS's Python program was not found in {folder}. Nothing was changed. Install the packages with the tool that installed QGIS, such as the OSGeo4W set-up or your package manager.</source>
    <translation>在 {folder} 中未找到 QGIS 的 Python 程序。未做任何更改。请用安装 QGIS 的工具（如 OSGeo4W 安装程序或包管理器）安装这些软件包。</translation></message>
  <message><source>Raster band</source>
    <translation>栅格波段</translation></message>
  <message><source>The band that holds the values.</source>
    <translation>存放数值的波段。</translation></message>
  <message><source>Extent</source>
    <translation>范围</translation></message>
  <message><source>One page with maps, errors and settings, to hand on.</source>
    <translation>包含地图、误差和设置的单个页面，便于转交。</translation></message>
  <message><source>Report</source>
    <translation>报告</translation></message>
  <message><source>Features used</source>
    <translation>使用的要素数</translation></message>
  <message><source>Features skipped</source>
    <translation>跳过的要素数</translation></message>
  <message><source>The differences have no values. Choose the field that holds them, in {field}.</source>
    <translation>差值没有数值。请在 {field} 中选择存放差值的字段。</translation></message>
  <message><source>{name} is on the vertical datum “{own}”, and the output on “{output}”. No shift between them was applied: if it matters, shift the layer's values first.</source>
    <translation>{name} 的高程基准是“{own}”，而输出的是“{output}”。未做基准转换：如有影响，请先平移该图层的数值。</translation></message>
  <message><source>{name} declares the vertical unit “{own}”, and was converted to “{output}”. The outputs, the settings and any layer that declares no unit are taken to be in that unit.</source>
    <translation>{name} 声明的垂直单位是“{own}”，已换算为“{output}”。输出、设置以及未声明单位的图层均按此单位处理。</translation></message>
  <message><source>{unit}, positive down</source>
    <translation>{unit}，向下为正</translation></message>
  <message><source>There are no data. Choose a layer of points, a layer of lines or a raster.</source>
    <translation>没有数据。请选择点图层、线图层或栅格。</translation></message>
  <message><source>{skipped} of {count} features were skipped: they have no usable value or geometry.</source>
    <translation>{count} 个要素中跳过了 {skipped} 个：它们没有可用的数值或几何。</translation></message>
  <message><source>{name} has no CRS, so its coordinates were used as they are. If they are not those of the output, set the layer's CRS.</source>
    <translation>{name} 没有坐标参照系，因此其坐标按原样使用。若与输出的坐标不同，请设置图层的坐标参照系。</translation></message>
  <message><source>{name} is not a raster file. Export it as a GeoTIFF first.</source>
    <translation>{name} 不是栅格文件。请先将其导出为 GeoTIFF。</translation></message>
  <message><source>{name} is all NoData here. Check its band and its NoData value.</source>
    <translation>{name} 在此处全为 NoData。请检查其波段和 NoData 值。</translation></message>
  <message><source>The first layer of {path} is empty. Choose one of {names}, as in {example}</source>
    <translation>{path} 的第一个图层为空。请从 {names} 中选一个，例如 {example}</translation></message>
  <message><source>The first layer of {path} is empty, so {name} was used.</source>
    <translation>{path} 的第一个图层为空，因此使用了 {name}。</translation></message>
  <message><source>{path} holds several rasters: {names}. Add the one that you want to the project and choose that layer, or give it as {example}</source>
    <translation>{path} 含有多幅栅格：{names}。请把所需的那幅加入工程并选择该图层，或写成 {example}</translation></message>
  <message><source>{name} is a table with no geometry. Make a layer of it first, with “Import survey file”.</source>
    <translation>{name} 是没有几何的表格。请先用“导入测量文件”把它做成图层。</translation></message>
  <message><source>Every Z of the points is 0. If the values are in a field, choose that field.</source>
    <translation>所有点的 Z 值都是 0。若数值在某个字段中，请选择该字段。</translation></message>
  <message><source>Every Z of the lines is 0. If the values are in a field, choose that field.</source>
    <translation>这些线的 Z 值全为 0。若数值在某个字段中，请选择该字段。</translation></message>
  <message><source>{name} has no lines or polygons, only points, and was not used. Choose another layer, or join the points first, with “Points to path”.</source>
    <translation>{name} 没有线或多边形，只有点，未被使用。请另选图层，或先用“点转路径”把点连起来。</translation></message>
  <message><source>{name}: {used} of its {count} features have a usable geometry.</source>
    <translation>{name}：其 {count} 个要素中有 {used} 个具有可用的几何。</translation></message>
  <message><source>{name}: {count} lines are not closed, enclose nothing, and were not used.</source>
    <translation>{name}：有 {count} 条线不闭合，围不成区域，未被使用。</translation></message>
  <message><source>{layer} has no field “{name}”. Choose one of: {fields}.</source>
    <translation>{layer} 没有字段“{name}”。请从以下字段中选择：{fields}。</translation></message>
  <message><source>Every value of the field “{name}” is 0. Choose another field; or, if the file comes from an instrument, read it with “Import survey file”.</source>
    <translation>字段“{name}”的值全为 0。请另选字段；若文件来自仪器，请用“导入测量文件”读取。</translation></message>
  <message><source>{layer} has no Z in its geometry. Choose the field that holds the values, in {field}.</source>
    <translation>{layer} 的几何没有 Z 值。请在 {field} 中选择存放数值的字段。</translation></message>
  <message><source>{name} is not a number. Give one, or leave it empty.</source>
    <translation>{name} 不是数字。请输入数字或留空。</translation></message>
  <message><source>“{name}” is not a known CRS. Give a code such as EPSG:32631.</source>
    <translation>“{name}”不是已知的坐标参照系。请给出 EPSG:32631 这样的代码。</translation></message>
  <message><source>{name} could not be opened. Check that the layer or file exists.</source>
    <translation>无法打开 {name}。请检查图层或文件是否存在。</translation></message>
  <message><source>Set up optional packages</source>
    <translation>安装可选软件包</translation></message>
  <message><source>Use this when an algorithm asks for a package, or to see which ones TerraFit has. It can download scikit-image, triangle, laspy and lazrs into your QGIS profile. That needs no administrator's rights, and changes none of QGIS's own packages.</source>
    <translation>当某个算法要求软件包时，或想查看 TerraFit 有哪些软件包时使用。它可以把 scikit-image、triangle、laspy 和 lazrs 下载到您的 QGIS 用户配置中。这不需要管理员权限，也不改动 QGIS 自带的软件包。</translation></message>
  <message><source>Example: if finding faults asks for scikit-image, tick “Install what is missing” and run it.</source>
    <translation>示例：若查找断层时要求 scikit-image，请勾选“安装缺少的软件包”并运行。</translation></message>
  <message><source>Install what is missing</source>
    <translation>安装缺少的软件包</translation></message>
  <message><source>If not ticked, it only reports.</source>
    <translation>不勾选则只生成报告。</translation></message>
  <message><source>Include triangle (not free for all commercial use)</source>
    <translation>包含 triangle（并非所有商业用途都免费）</translation></message>
  <message><source>A page that lists the packages and their versions.</source>
    <translation>列出软件包及其版本的页面。</translation></message>
  <message><source>Installed in {folder}. There is no need to restart QGIS.</source>
    <translation>已安装到 {folder}。无需重启 QGIS。</translation></message>
  <message><source>To install {packages}, run this again with “Install what is missing” ticked.</source>
    <translation>要安装 {packages}，请勾选“安装缺少的软件包”后再次运行。</translation></message>
  <message><source>There is nothing to install.</source>
    <translation>没有需要安装的内容。</translation></message>
  <message><source>not installed</source>
    <translation>未安装</translation></message>
  <message><source>The package triangle wraps Jonathan Shewchuk's Triangle, which is free for private, research and institutional use. It may not be sold, or distributed as part of a commercial system, except by arrangement with its author. TerraFit does not include it, and meshes without it if it is absent.</source>
    <translation>triangle 软件包封装了 Jonathan Shewchuk 的 Triangle，后者可免费用于个人、科研和机构用途。未与作者商定，不得出售，也不得作为商业系统的一部分分发。TerraFit 不包含它，没有它也能剖分三角网。</translation></message>
  <message><source>Optional: finds faults.</source>
    <translation>可选：用于查找断层。</translation></message>
  <message><source>Optional: makes meshes faster.</source>
    <translation>可选：加快三角网剖分。</translation></message>
  <message><source>Optional: reads point clouds.</source>
    <translation>可选：读取点云。</translation></message>
  <message><source>Optional: unpacks LAZ and COPC files.</source>
    <translation>可选：解压 LAZ 和 COPC 文件。</translation></message>
  <message><source>Optional: runs tiles on a Dask cluster. Install it yourself.</source>
    <translation>可选：在 Dask 集群上计算分块。需自行安装。</translation></message>
  <message><source>Optional: draws the plots in reports.</source>
    <translation>可选：绘制报告中的图表。</translation></message>
  <message><source>Required.</source>
    <translation>必需。</translation></message>
  <message><source>Package</source>
    <translation>软件包</translation></message>
  <message><source>Version</source>
    <translation>版本</translation></message>
  <message><source>Use</source>
    <translation>用途</translation></message>
  <message><source>Measurements, such as spot heights, soundings or soil samples. Leave it empty if you have only contours.</source>
    <translation>测量值，如高程点、测深点或土壤样本。若只有等值线，请留空。</translation></message>
  <message><source>Value field</source>
    <translation>数值字段</translation></message>
  <message><source>The field to map, such as height or zinc. If empty, the points' own Z is used.</source>
    <translation>要成图的字段，如高程或锌含量。留空则用点自身的 Z 值。</translation></message>
  <message><source>Sets the colours, and which way is down. Amounts, such as rainfall or a concentration, are never negative.</source>
    <translation>决定配色以及哪个方向为下。数量（如降雨量或浓度）不会为负。</translation></message>
  <message><source>Heights</source>
    <translation>高程</translation></message>
  <message><source>Depths, positive down</source>
    <translation>深度，向下为正</translation></message>
  <message><source>Amounts</source>
    <translation>数量</translation></message>
  <message><source>Rates or anomalies</source>
    <translation>速率或异常</translation></message>
  <message><source>Names each point's survey line, such as a cruise. Its points are joined in layer order, and then count by length.</source>
    <translation>标明每个点所属的测线，如航次。其各点按图层顺序相连，并按长度计权。</translation></message>
  <message><source>Contours or survey lines</source>
    <translation>等值线或测线</translation></message>
  <message><source>Lines with values, such as contours traced from a map. They may be used alone, or with points.</source>
    <translation>带数值的线，如从地图上描出的等高线。可单独使用，也可与点同用。</translation></message>
  <message><source>Value field of the lines</source>
    <translation>线的数值字段</translation></message>
  <message><source>Each contour's value, in a field such as ELEV. If empty, the Z of each vertex is used.</source>
    <translation>每条等值线的数值，存于 ELEV 之类的字段。留空则用各顶点的 Z 值。</translation></message>
  <message><source>Uncertainty field (sigma)</source>
    <translation>不确定度字段 (Sigma)</translation></message>
  <message><source>Each point's standard error, such as 0.05 for a height good to 5 cm. Weights are 1 / sigma².</source>
    <translation>每个点的标准误差，如精度为 5 厘米的高程取 0.05。权重为 1 / sigma²。</translation></message>
  <message><source>Raster data</source>
    <translation>栅格数据</translation></message>
  <message><source>Cells to use as data, such as a patch of multibeam survey.</source>
    <translation>用作数据的像元，如一片多波束测量。</translation></message>
  <message><source>Boundary</source>
    <translation>边界</translation></message>
  <message><source>The outline of the map, such as a site or a catchment. It may have holes.</source>
    <translation>地图的轮廓，如场地或流域。可以有洞。</translation></message>
  <message><source>Lines across which the value jumps, such as faults or cliffs. Fault polygons are left empty.</source>
    <translation>数值在其两侧跳变的线，如断层或陡崖。断层多边形内部留空。</translation></message>
  <message><source>Break lines (creases)</source>
    <translation>地形特征线（折痕）</translation></message>
  <message><source>Lines along which only the slope breaks, such as the foot of a bank.</source>
    <translation>只有坡度发生突变的线，如坡脚。</translation></message>
  <message><source>Lines that the ground runs along, such as a river's centre line or a strike.</source>
    <translation>地形顺其延伸的线，如河流中心线或岩层走向。</translation></message>
  <message><source>Guides</source>
    <translation>引导线</translation></message>
  <message><source>Streams</source>
    <translation>水系</translation></message>
  <message><source>Lines along which the surface only falls. They may be drawn either way.</source>
    <translation>曲面沿其只降不升的线。绘制方向不限。</translation></message>
  <message><source>Outliers</source>
    <translation>异常值</translation></message>
  <message><source>Spikes, zeros and double echoes, which are far from all their neighbours. The residuals mark them.</source>
    <translation>远离所有邻点的尖峰、零值和二次回波。残差中会标出它们。</translation></message>
  <message><source>Report them</source>
    <translation>报告</translation></message>
  <message><source>Leave them out</source>
    <translation>剔除</translation></message>
  <message><source>Cells that get a value</source>
    <translation>赋值的像元</translation></message>
  <message><source>Near the data, inner gaps are filled, and so is all of a boundary. A script's default is the whole extent.</source>
    <translation>选“数据附近”时，内部空白以及整个边界内都会填满。脚本的默认值是整个范围。</translation></message>
  <message><source>The whole extent</source>
    <translation>整个范围</translation></message>
  <message><source>Near the data</source>
    <translation>数据附近</translation></message>
  <message><source>The data's convex hull</source>
    <translation>数据的凸包</translation></message>
  <message><source>Cells farther than this from any datum are NoData. In the units of the output's CRS.</source>
    <translation>距任何数据都超过此距离的像元为 NoData。单位同输出坐标参照系。</translation></message>
  <message><source>Greatest distance from the data</source>
    <translation>距数据的最大距离</translation></message>
  <message><source>Such as 10 for cells of 10 m, or 0.01 if the CRS is in degrees. If empty, chosen from the data's spacing.</source>
    <translation>如 10 表示 10 米的像元；坐标参照系以度为单位时如 0.01。留空则按数据间距确定。</translation></message>
  <message><source>Cell size</source>
    <translation>像元大小</translation></message>
  <message><source>The area of the output. Data outside it still shape the surface. If empty, that of the data.</source>
    <translation>输出的区域。区域外的数据仍会影响曲面。留空则为数据的范围。</translation></message>
  <message><source>Contour interval</source>
    <translation>等值距</translation></message>
  <message><source>Such as 10. If empty, a round one is chosen.</source>
    <translation>如 10。留空则自动取整数值。</translation></message>
  <message><source>Output CRS</source>
    <translation>输出坐标参照系</translation></message>
  <message><source>If empty, that of the first input.</source>
    <translation>留空则与第一个输入相同。</translation></message>
  <message><source>Value at the boundary</source>
    <translation>边界上的数值</translation></message>
  <message><source>The surface is held to it all along the boundary, such as 0 at a coast. For a lake, use “Chart a lake or river”.</source>
    <translation>曲面沿整条边界保持此值，如海岸处为 0。对于湖泊，请用“绘制湖泊或河流水深图”。</translation></message>
  <message><source>The surface is cut off below this value.</source>
    <translation>低于此值的曲面将被截断。</translation></message>
  <message><source>The surface is cut off above this value.</source>
    <translation>高于此值的曲面将被截断。</translation></message>
  <message><source>Covariates</source>
    <translation>协变量</translation></message>
  <message><source>Rasters that the values follow, such as elevation for temperature.</source>
    <translation>数值随之变化的栅格，如气温所依赖的高程。</translation></message>
  <message><source>Driving raster</source>
    <translation>驱动栅格</translation></message>
  <message><source>The same quantity everywhere, but coarse or biased, such as a satellite DEM or a climate model.</source>
    <translation>覆盖全区的同一物理量，但较粗糙或有偏差，如卫星 DEM 或气候模式。</translation></message>
  <message><source>Memory limit (MB)</source>
    <translation>内存上限 (MB)</translation></message>
  <message><source>A grid that needs more is solved in tiles. If empty, a safe share of the free memory.</source>
    <translation>需要更多内存的格网将分块求解。留空则取空闲内存中稳妥的一部分。</translation></message>
  <message><source>Dask scheduler</source>
    <translation>Dask 调度器</translation></message>
  <message><source>The address of a running scheduler, such as tcp://host:8786. If empty, tiles are solved here.</source>
    <translation>正在运行的调度器地址，如 tcp://host:8786。留空则在本机求解各分块。</translation></message>
  <message><source>Corrects the fit by a small network that was trained on real ground. For heights and depths only.</source>
    <translation>用在真实地形上训练的小型网络校正拟合。仅适用于高程和深度。</translation></message>
  <message><source>Use what was learnt from real ground</source>
    <translation>使用从真实地形学到的规律</translation></message>
  <message><source>Sensitivity</source>
    <translation>灵敏度</translation></message>
  <message><source>From 0, only the plainest faults, to 1, faint and doubtful ones too.</source>
    <translation>0 表示只找最明显的断层，1 表示也包括微弱和可疑的断层。</translation></message>
  <message><source>Fit rates and differences (SPAA)</source>
    <translation>拟合速率与差值 (SPAA)</translation></message>
  <message><source>Use this for a few absolute values, such as uplift rates at tide gauges or GNSS stations, with many measured differences, such as relevelled lines. Both go into one weighted adjustment of polynomial patches that join smoothly. At least one point value is needed, to fix the level. Look for blunders in the standardised residuals, and at the standard error before trusting the surface far from data.</source>
    <translation>适用于少量绝对值（如验潮站或 GNSS 站的抬升速率）加大量实测差值（如复测水准路线）的情形。两者一起参与光滑衔接的多项式分片的加权平差。至少需要一个点值来确定基准。请在标准化残差中查找粗差，并在采信远离数据处的曲面之前查看标准误差。</translation></message>
  <message><source>Example: uplift rates at eight tide gauges as the points, and relevelled lines as the differences.</source>
    <translation>示例：以八个验潮站的抬升速率为点，以复测水准路线为差值。</translation></message>
  <message><source>Differences</source>
    <translation>差值</translation></message>
  <message><source>Lines, each with the value at its last vertex less the value at its first.</source>
    <translation>线，每条线的值为其终点值减起点值。</translation></message>
  <message><source>Difference field</source>
    <translation>差值字段</translation></message>
  <message><source>In the units of the values.</source>
    <translation>单位与数值相同。</translation></message>
  <message><source>Sigma field of the differences</source>
    <translation>差值的 Sigma 字段</translation></message>
  <message><source>Each difference's standard error. Weights are 1 / sigma².</source>
    <translation>每个差值的标准误差。权重为 1 / sigma²。</translation></message>
  <message><source>Patch size</source>
    <translation>分片大小</translation></message>
  <message><source>Before merging, in the units of the output's CRS. If empty, chosen by the variance factor.</source>
    <translation>合并前的大小，使用输出坐标参照系的单位。留空则按方差因子选择。</translation></message>
  <message><source>Degree</source>
    <translation>次数</translation></message>
  <message><source>From 1 to 6. If empty, chosen for each patch by the variance factor.</source>
    <translation>1 到 6。留空则按方差因子为每个分片选择。</translation></message>
  <message><source>Continuity</source>
    <translation>连续性</translation></message>
  <message><source>What neighbouring patches share along their border.</source>
    <translation>相邻分片在公共边上保持一致的量。</translation></message>
  <message><source>Value and slope</source>
    <translation>数值和坡度</translation></message>
  <message><source>Value</source>
    <translation>数值</translation></message>
  <message><source>Confidence level</source>
    <translation>置信水平</translation></message>
  <message><source>Terms that are insignificant at this level are dropped. 0 keeps every term, undamped.</source>
    <translation>在此水平下不显著的项将被舍弃。0 表示保留所有项且不加阻尼。</translation></message>
  <message><source>Polygons with the fields degree, points, differences, terms and variance_factor.</source>
    <translation>多边形，含字段 degree、points、differences、terms 和 variance_factor。</translation></message>
  <message><source>A posteriori variance factor</source>
    <translation>验后方差因子</translation></message>
  <message><source>Degrees of freedom</source>
    <translation>自由度</translation></message>
  <message><source>Spline with faults</source>
    <translation>带断层的样条</translation></message>
  <message><source>Use this for faulted horizons, cliffs and noisy points. The surface is smooth on each side of a fault and breaks exactly there. Draw the faults, or let it find them. How much to smooth is chosen by cross-validation.</source>
    <translation>适用于含断层的层位、陡崖和含噪的点。曲面在断层两侧各自平滑，并恰在断层处断开。可以绘制断层，也可以让它自动查找。平滑程度由交叉验证确定。</translation></message>
  <message><source>Example: depths of a horizon in wells and seismic picks, with its fault polygons as the faults.</source>
    <translation>示例：钻井和地震拾取的层位深度，以其断层多边形为断层。</translation></message>
  <message><source>Argyris triangles, C1</source>
    <translation>Argyris 三角形，C1</translation></message>
  <message><source>Rectangles, C1</source>
    <translation>矩形，C1</translation></message>
  <message><source>Rectangles, C0</source>
    <translation>矩形，C0</translation></message>
  <message><source>Rectangles, C2</source>
    <translation>矩形，C2</translation></message>
  <message><source>Element</source>
    <translation>单元类型</translation></message>
  <message><source>Only triangles can follow faults.</source>
    <translation>只有三角形能贴合断层。</translation></message>
  <message><source>Mesh</source>
    <translation>三角网</translation></message>
  <message><source>Triangles from “Mesh around faults”, to use as they are.</source>
    <translation>由“绕断层剖分三角网”生成的三角形，按原样使用。</translation></message>
  <message><source>Smoothing (ε)</source>
    <translation>平滑度 (ε)</translation></message>
  <message><source>The weight of smoothness, on the area scaled to a unit square. If empty, by cross-validation. Lines and tracks weigh by their length in cells, so with them a given value smooths less on finer cells.</source>
    <translation>平滑性的权重，按缩放为单位正方形的区域计。留空则由交叉验证确定。线和测线按以像元计的长度计权，因此像元越细，同一取值的平滑作用越弱。</translation></message>
  <message><source>From 0, a thin plate, to 1, a membrane. If empty, by cross-validation.</source>
    <translation>0 为薄板，1 为薄膜。留空则由交叉验证确定。</translation></message>
  <message><source>Rank transformation</source>
    <translation>秩变换</translation></message>
  <message><source>Fits the ranks of the values, which damps overshoot at cliffs whose place is not known.</source>
    <translation>拟合数值的秩，可抑制位置未知的陡崖处的过冲。</translation></message>
  <message><source>Off</source>
    <translation>关</translation></message>
  <message><source>On</source>
    <translation>开</translation></message>
  <message><source>Elements</source>
    <translation>单元</translation></message>
  <message><source>{name} would overwrite {path}, which is an input or another output of this run. Choose another name.</source>
    <translation>{name} 会覆盖 {path}，而它是本次运行的输入或另一个输出。请另选名称。</translation></message>
  <message><source>The result is in {path}.</source>
    <translation>结果在 {path} 中。</translation></message>
  <message><source>No cell of the output has a value: all lie outside the boundary, or in blocks with no data. Check the extent and the boundary, or use a smaller cell size.</source>
    <translation>输出中没有任何像元有值：它们都在边界之外或在没有数据的区块内。请检查范围和边界，或减小像元大小。</translation></message>
  <message><source>A {extension} file would turn the empty values of {fields} into 0.</source>
    <translation>{extension} 文件会把 {fields} 的空值变成 0。</translation></message>
  <message><source>the file is incomplete</source>
    <translation>文件不完整</translation></message>
  <message><source>this QGIS writes no such format</source>
    <translation>此 QGIS 不能写这种格式</translation></message>
  <message><source>A shapefile cuts names at 10 bytes and text at 254, which shortens these fields: {fields}. To keep them whole, name the output .gpkg.</source>
    <translation>Shapefile 会把名称截为 10 字节、文本截为 254 字节，这些字段因此被截短：{fields}。要完整保留，请把输出命名为 .gpkg。</translation></message>
  <message><source>{name} is a style of your own, and was left as it is.</source>
    <translation>{name} 是您自己的样式，未作改动。</translation></message>
  <message><source>No style was saved: QGIS would use {name} for other layers too.</source>
    <translation>未保存样式：QGIS 会把 {name} 也用于其他图层。</translation></message>
  <message><source>The style {name} could not be saved: {reason}.</source>
    <translation>无法保存样式 {name}：{reason}。</translation></message>
  <message><source>{name} (relief)</source>
    <translation>{name}（晕渲）</translation></message>
  <message><source>Zero</source>
    <translation>零值线</translation></message>
  <message><source>Index contour</source>
    <translation>计曲线</translation></message>
  <message><source>Contour</source>
    <translation>等值线</translation></message>
  <message><source>Track</source>
    <translation>测线</translation></message>
  <message><source>Suspect track</source>
    <translation>可疑测线</translation></message>
  <message><source>Width of the bank</source>
    <translation>岸坡宽度</translation></message>
  <message><source>Stretch along the channel</source>
    <translation>沿河槽的拉伸</translation></message>
  <message><source>yes</source>
    <translation>是</translation></message>
  <message><source>no</source>
    <translation>否</translation></message>
  <message><source>its fields would be lost</source>
    <translation>其字段会丢失</translation></message>
  <message><source>A {extension} file cannot hold {name}: {reason}. Name the output .gpkg.</source>
    <translation>{extension} 文件无法容纳 {name}：{reason}。请把输出命名为 .gpkg。</translation></message>
  <message><source>it could not be read back</source>
    <translation>无法读回</translation></message>
  <message><source>its CRS would be lost</source>
    <translation>其坐标参照系会丢失</translation></message>
  <message><source>its features would move</source>
    <translation>其要素会移位</translation></message>
  <message><source>{name} is {value:g}. Give a value from {low:g} to {high:g}.</source>
    <translation>{name} 为 {value:g}。请给出 {low:g} 到 {high:g} 之间的值。</translation></message>
  <message><source>{name} cannot be of type {kind}. Give {example}.</source>
    <translation>{name} 不能是 {kind} 类型。请传入 {example}。</translation></message>
  <message><source>The differences' arrays do not match. Give a start (x, y) and an end (x, y) for every value.</source>
    <translation>差值的各数组不匹配。请为每个值给出起点 (x, y) 和终点 (x, y)。</translation></message>
  <message><source>The points' arrays differ in length. Give one value of each for every point.</source>
    <translation>点的各数组长度不同。每个数组都应为每个点提供一个值。</translation></message>
  <message><source>A line has no values. Give each line as rows of x, y and z.</source>
    <translation>有一条线没有数值。请以 x、y、z 的行给出每条线。</translation></message>
  <message><source>{count} values are exactly {value:g}, far from all the others. If that stands for no data, filter those features out or set them to NULL: they were taken for real values.</source>
    <translation>有 {count} 个值恰为 {value:g}，与其他值相差很远。若它表示无数据，请滤除这些要素或将其设为 NULL：它们已被当作真实数值。</translation></message>
  <message><source>A raster has cells of exactly {value:g}, far from all the others, which were taken for real values. If that stands for no data, set it as the layer's NoData value.</source>
    <translation>某个栅格中有像元的值恰为 {value:g}，远离其他所有值，已被当作真实值。如果它表示无数据，请将其设为该图层的 NoData 值。</translation></message>
  <message><source>The lowest value allowed is above the highest. Swap them, or leave one empty.</source>
    <translation>允许的最小值大于最大值。请将两者对调，或将其中一个留空。</translation></message>
  <message><source>MAX_DISTANCE must be greater than zero. Leave it empty to set no limit.</source>
    <translation>MAX_DISTANCE 必须大于零。留空则不设限制。</translation></message>
  <message><source>Most of the data, which run from {low:g} to {high:g}, lie beyond the lowest or highest value allowed. Check the sign and the unit of Z_MIN and Z_MAX.</source>
    <translation>数据范围为 {low:g} 到 {high:g}，其中大部分超出了允许的最低值或最高值。请检查 Z_MIN 和 Z_MAX 的符号与单位。</translation></message>
  <message><source>A value at the boundary needs a boundary. Choose a polygon layer, or leave it empty.</source>
    <translation>设置边界上的数值需要有边界。请选择多边形图层，或将其留空。</translation></message>
  <message><source>All the data lie outside the boundary or inside fault polygons. Check those layers and their CRS.</source>
    <translation>所有数据都在边界之外或断层多边形之内。请检查这些图层及其坐标参照系。</translation></message>
  <message><source>{count} features or cells lie outside the boundary or on a fault, and were left out.</source>
    <translation>有 {count} 个要素或像元位于边界之外或断层上，已被舍弃。</translation></message>
  <message><source>{count} points have no sigma, and were given the usual weight.</source>
    <translation>有 {count} 个点没有 sigma，已赋予通常的权重。</translation></message>
  <message><source>The output ends with the data. To fill the whole boundary, give its layer as the extent.</source>
    <translation>输出范围止于数据。若要填满整个边界，请将边界图层设为范围。</translation></message>
  <message><source>{count} blocks cut off by faults or the boundary have no data, and are NoData: around {places}. Add data there, or shorten a fault.</source>
    <translation>有 {count} 个被断层或边界隔开的区块没有数据，结果为 NoData：位于 {places} 附近。请在该处补充数据，或缩短断层。</translation></message>
  <message><source>Some values are as large as {value:g}, which a raster cannot hold. Set them to NULL or NoData.</source>
    <translation>有些值大到 {value:g}，栅格无法存储。请将其设为 NULL 或 NoData。</translation></message>
  <message><source>{count} stray points lie far from all the others and were left out: {places}. To use them, set an extent that holds them.</source>
    <translation>有 {count} 个孤立点远离其他所有点，已被舍弃：{places}。要使用它们，请设置包含它们的范围。</translation></message>
  <message><source>Cell size chosen from the data's spacing: {size:g}</source>
    <translation>按数据间距选定的像元大小：{size:g}</translation></message>
  <message><source>There are no usable data. Check that the layer has features, and that they have values.</source>
    <translation>没有可用的数据。请检查图层是否有要素，以及要素是否有数值。</translation></message>
  <message><source>The CRS is in degrees, but the data lie at {extent}, which is off the globe. Set the layer's real CRS, or swap longitude and latitude.</source>
    <translation>坐标参照系的单位是度，但数据位于 {extent}，不在地球范围内。请设置图层实际的坐标参照系，或对调经纬度。</translation></message>
  <message><source>The cell size must be greater than zero. Leave it empty to have one chosen.</source>
    <translation>像元大小必须大于零。留空则自动选择。</translation></message>
  <message><source>The cell size is {size:g}, but the CRS is in degrees. If you meant metres, enter {degrees:.3g}, or choose a projected target CRS.</source>
    <translation>像元大小为 {size:g}，但坐标参照系的单位是度。若您指的是米，请输入 {degrees:.3g}，或选择投影坐标系作为输出。</translation></message>
  <message><source>All the data lie at one point, so they span no area. Add points, or set an extent.</source>
    <translation>所有数据都在同一点上，构不成区域。请添加点，或设置范围。</translation></message>
  <message><source>The extent is empty. Give it as west, east, south, north, or leave it out.</source>
    <translation>范围为空。请按西、东、南、北给出，或不设置。</translation></message>
  <message><source>The data ({data}) lie outside the extent ({extent}). Correct the extent or the layer's CRS, or leave the extent empty.</source>
    <translation>数据（{data}）位于范围（{extent}）之外。请更正范围或图层的坐标参照系，或将范围留空。</translation></message>
  <message><source>{count} features share {places} positions, with values up to {apart:.3g} apart. They were averaged. If they are of several dates or depths, filter the layer to one of them.</source>
    <translation>{count} 个要素共用 {places} 个位置，数值最多相差 {apart:.3g}。已取其平均值。若它们属于多个日期或深度，请把图层过滤为其中之一。</translation></message>
  <message><source>{count} sigmas are zero or less (the first is {value:g}). A sigma is a standard error and must be positive: correct those features, or filter them out.</source>
    <translation>有 {count} 个 sigma 小于或等于零（第一个为 {value:g}）。sigma 是标准误差，必须为正：请更正或滤除这些要素。</translation></message>
  <message><source>The raster's control points do not fix its place. Add more in the Georeferencer, and export it.</source>
    <translation>栅格的控制点不足以确定其位置。请在配准工具中添加控制点后导出。</translation></message>
  <message><source>Reading and writing files needs GDAL's Python bindings. Install them with your package manager (python3-gdal on Debian, gdal with conda), or work with arrays.</source>
    <translation>读写文件需要 GDAL 的 Python 绑定。请用包管理器安装（Debian 上为 python3-gdal，conda 中为 gdal），或改用数组。</translation></message>
  <message><source>Could not write {name}: {reason}. Check that the disk has room and that the folder can be written to, or choose another file.</source>
    <translation>无法写入 {name}：{reason}。请检查磁盘空间是否足够、文件夹是否可写，或另选文件。</translation></message>
  <message><source>Could not read {name}: {reason}. Check that the file is whole.</source>
    <translation>无法读取 {name}：{reason}。请检查文件是否完整。</translation></message>
  <message><source>{count} values of {column} are censored, and were left out, which biases a surface: {values}. To use them, replace each by a number, such as half the limit.</source>
    <translation>{column} 中有 {count} 个删失值被略去，这会使曲面产生偏差：{values}。要使用它们，请逐一换成数字，如检出限的一半。</translation></message>
  <message><source>In the field “{name}”, the mark in “{value}” may stand for decimals or for thousands. Convert the field to numbers with the field calculator.</source>
    <translation>字段“{name}”中，“{value}”里的符号可能是小数点，也可能是千位分隔符。请用字段计算器把该字段转为数字。</translation></message>
  <message><source>The raster has no band {band}. Choose a band from 1 to {count}.</source>
    <translation>栅格没有波段 {band}。请选择 1 到 {count} 之间的波段。</translation></message>
  <message><source>This QGIS cannot store a surface in a .{extension} file. Name the output .tif.</source>
    <translation>此 QGIS 不能把曲面存为 .{extension} 文件。请把输出命名为 .tif。</translation></message>
  <message><source>A .{extension} file cannot hold this raster: {reason}. Name the output .tif.</source>
    <translation>.{extension} 文件无法容纳此栅格：{reason}。请把输出命名为 .tif。</translation></message>
  <message><source>its control points would be lost</source>
    <translation>其控制点会丢失</translation></message>
  <message><source>its rotation would be lost</source>
    <translation>其旋转会丢失</translation></message>
  <message><source>its cells would move</source>
    <translation>其像元会移位</translation></message>
  <message><source>its NoData would be lost</source>
    <translation>其 NoData 会丢失</translation></message>
  <message><source>its values would change</source>
    <translation>其数值会改变</translation></message>
  <message><source>The disk is too full: the grid needs up to {needed:,.0f} MB, and {free:,.0f} MB are free. Make room, choose another folder, or use a cell size of {size:g}.</source>
    <translation>磁盘空间不足：格网最多需要 {needed:,.0f} MB，而空闲空间为 {free:,.0f} MB。请腾出空间、另选文件夹，或使用像元大小 {size:g}。</translation></message>
  <message><source>The decimal mark must be a point or a comma. Leave it empty to have it worked out.</source>
    <translation>小数点符号必须是句点或逗号。留空则自动判断。</translation></message>
  <message><source>{name} is not a text file, nor of another kind that is read: {kinds}.</source>
    <translation>{name} 不是文本文件，也不属于其他可读的类型：{kinds}。</translation></message>
  <message><source>{name} is a file of the kind “{kind}”, which is not read here. These are: {kinds}.</source>
    <translation>{name} 是“{kind}”类型的文件，此处不能读取。可读取的有：{kinds}。</translation></message>
  <message><source>Add it to QGIS as a layer, unpack it if it is an archive, or save it as CSV or as an .xlsx workbook. If it is text, name its encoding in ENCODING.</source>
    <translation>请把它作为图层加入 QGIS；若是压缩包请先解压；或另存为 CSV 或 .xlsx 工作簿。若是文本，请在 ENCODING 中指明编码。</translation></message>
  <message><source>{parameter} does not apply to this kind of file, and was not used.</source>
    <translation>{parameter} 不适用于此类文件，未被使用。</translation></message>
  <message><source>The file is not all valid UTF-8, and was read as {encoding}. If its letters come out wrong, name its code page in ENCODING, such as cp1250, cp1251 or gbk.</source>
    <translation>文件并非全是有效的 UTF-8，已按 {encoding} 读取。若出现乱码，请在 ENCODING 中指明代码页，如 cp1250、cp1251 或 gbk。</translation></message>
  <message><source>Read as {encoding}.</source>
    <translation>按 {encoding} 读取。</translation></message>
  <message><source>Line {line} is longer than {limit:,} characters. Save the file with one point on each line.</source>
    <translation>第 {line} 行超过 {limit:,} 个字符。请按每行一个点保存文件。</translation></message>
  <message><source>{name} is a gzip file that is cut short or damaged. Copy or download it again.</source>
    <translation>{name} 是不完整或已损坏的 gzip 文件。请重新复制或下载。</translation></message>
  <message><source>{name} unpacks to more than {ratio} times its size, which survey data do not. If you trust it, unpack it or save it as CSV, and import that.</source>
    <translation>{name} 解压后超过原大小的 {ratio} 倍，测量数据不会如此。若您信任它，请解压或另存为 CSV 后再导入。</translation></message>
  <message><source>{name} holds more than fits in memory. Split it into {count} files or more.</source>
    <translation>{name} 的内容超出内存容量。请把它拆成至少 {count} 个文件。</translation></message>
  <message><source>{name} is not valid {encoding} at byte {byte:,}. Check that the file is whole, and that ENCODING is right or empty.</source>
    <translation>{name} 在第 {byte:,} 字节处不是有效的 {encoding}。请检查文件是否完整，以及 ENCODING 是否正确或为空。</translation></message>
  <message><source>“{encoding}” is not a known encoding. Give one such as utf-8, cp1252 or cp1251.</source>
    <translation>“{encoding}”不是已知的编码。请给出 utf-8、cp1252 或 cp1251 之类的编码。</translation></message>
  <message><source>it declares entities, which can unpack to any size</source>
    <translation>它声明了可无限展开的实体</translation></message>
  <message><source>its elements are nested over {limit} deep</source>
    <translation>其元素嵌套超过 {limit} 层</translation></message>
  <message><source>The file has no rows of data. Check that it is the right one, and that it is whole.</source>
    <translation>文件中没有数据行。请检查文件是否选对、是否完整。</translation></message>
  <message><source>{count} of the first {total} NMEA sentences have a bad checksum, so checksums were not used. Look for stray points in the result.</source>
    <translation>前 {total} 条 NMEA 语句中有 {count} 条校验和错误，因此未使用校验和。请检查结果中有无飞点。</translation></message>
  <message><source>{count} sentences have a bad checksum or none, and were not used. See lines {lines}.</source>
    <translation>{count} 条语句的校验和错误或缺失，未被使用。见第 {lines} 行。</translation></message>
  <message><source>The NMEA log has no good fix in a GGA, RMC, GLL or GNS sentence. Log the receiver with the sounder.</source>
    <translation>NMEA 日志的 GGA、RMC、GLL 或 GNS 语句中没有有效定位。请同时记录接收机和测深仪。</translation></message>
  <message><source>The NMEA log has no depths (DBS, DPT, DBT or DBK), so z is the antenna's altitude.</source>
    <translation>NMEA 日志没有水深（DBS、DPT、DBT 或 DBK），因此 z 为天线高程。</translation></message>
  <message><source>The depths are those of the {kind} sentences, in metres.</source>
    <translation>水深取自 {kind} 语句，单位为米。</translation></message>
  <message><source>The transducer's depth, {offset:g} m, was added to them.</source>
    <translation>已加上换能器的吃水 {offset:g} 米。</translation></message>
  <message><source>line {line} should give the count of an outline's points</source>
    <translation>第 {line} 行应给出轮廓的点数</translation></message>
  <message><source>its last outline lacks {count} points</source>
    <translation>其最后一个轮廓缺少 {count} 个点</translation></message>
  <message><source>line {line} cannot be read</source>
    <translation>第 {line} 行无法读取</translation></message>
  <message><source>its header has no end</source>
    <translation>其文件头没有结尾</translation></message>
  <message><source>The Z-MAP header names no X and Y fields. Export lines or points, with both.</source>
    <translation>Z-MAP 文件头没有 X 和 Y 字段。请导出同时含这两个字段的线或点。</translation></message>
  <message><source>A point cloud has no lines. Leave OUTPUT_LINES empty.</source>
    <translation>点云没有线。请将 OUTPUT_LINES 留空。</translation></message>
  <message><source>No point is in those classes. Give some of these in CLASSES: {classes}.</source>
    <translation>没有点属于这些类别。请在 CLASSES 中给出以下某些类别：{classes}。</translation></message>
  <message><source>The classes, and their counts of points: {classes}.</source>
    <translation>各类别及其点数：{classes}。</translation></message>
  <message><source>For the ground alone, set CLASSES to 2.</source>
    <translation>若只要地面点，请把 CLASSES 设为 2。</translation></message>
  <message><source>{count} points are marked as withheld, and were left out.</source>
    <translation>{count} 个点被标为保留不用，已略去。</translation></message>
  <message><source>CLASSES is “{text}”. Give numbers from 0 to 255, such as 2,9, or leave it empty.</source>
    <translation>CLASSES 为“{text}”。请给出 0 到 255 的数字，如 2,9，或留空。</translation></message>
  <message><source>The file has no “{name}”. Give one of these in Z_COLUMN: {columns}.</source>
    <translation>文件中没有“{name}”。请在 Z_COLUMN 中给出以下之一：{columns}。</translation></message>
  <message><source>its points lie far outside the bounds in its header</source>
    <translation>其点远在文件头所给范围之外</translation></message>
  <message><source>Point clouds need the packages laspy and lazrs. To install them, run “Set up optional packages” (terrafit:setup) with INSTALL ticked.</source>
    <translation>点云需要 laspy 和 lazrs 软件包。要安装它们，请运行“安装可选软件包”(terrafit:setup) 并勾选 INSTALL。</translation></message>
  <message><source>it is shorter than its header says</source>
    <translation>它比文件头所说的短</translation></message>
  <message><source>No segment of the file has two points. Leave OUTPUT_LINES empty.</source>
    <translation>文件中没有一段含有两个点。请将 OUTPUT_LINES 留空。</translation></message>
  <message><source>{count} segments have only one point, and make no line.</source>
    <translation>{count} 段只有一个点，不能成线。</translation></message>
  <message><source>The file has no segments, so one line joins all its points in order.</source>
    <translation>文件没有分段，因此用一条线按顺序连接所有点。</translation></message>
  <message><source>The columns are longitude and latitude, but the CRS is not in degrees. Set CRS to the one that the file is in, such as EPSG:4326, and reproject the layer afterwards.</source>
    <translation>这些列是经度和纬度，但坐标参照系的单位不是度。请将 CRS 设为文件所用的坐标参照系（如 EPSG:4326），之后再重投影图层。</translation></message>
  <message><source>{count} longitudes past 180° were brought into −180° to 180°.</source>
    <translation>已将 {count} 个超过 180° 的经度换算到 −180° 至 180°。</translation></message>
  <message><source>{count} rows are at (0, 0), as when a receiver has no fix, and were left out.</source>
    <translation>{count} 行位于 (0, 0)，如同接收机未定位时那样，已略去。</translation></message>
  <message><source>The file has no depths or heights, or all are 0. For its course alone, ask for OUTPUT_LINES.</source>
    <translation>文件没有水深或高程，或全为 0。若只要轨迹，请选择输出 OUTPUT_LINES。</translation></message>
  <message><source>No point of the file has both a place and a value. Check that it is the right one.</source>
    <translation>文件中没有一个点同时具有位置和数值。请确认文件是否选对。</translation></message>
  <message><source>z is the file's “{name}”.</source>
    <translation>z 取自文件的“{name}”。</translation></message>
  <message><source>{skipped} of {count} rows were skipped: they have no usable x, y or z, or the wrong number of fields. See lines {lines}.</source>
    <translation>{count} 行中跳过了 {skipped} 行：它们没有可用的 x、y 或 z，或字段数不对。见第 {lines} 行。</translation></message>
  <message><source>{name} is cut short or damaged, or is not {kind}: {reason}. Copy or export it again.</source>
    <translation>{name} 不完整或已损坏，或者不是{kind}：{reason}。请重新复制或导出。</translation></message>
  <message><source>No rows with numbers for x, y and z were found: line {line} is “{text}”. Each row needs three plain numbers. If it has them, give the character between them in DELIMITER.</source>
    <translation>未找到含 x、y、z 数字的行：第 {line} 行是“{text}”。每行需要三个普通数字。若确有，请在 DELIMITER 中给出它们之间的字符。</translation></message>
  <message><source>DELIMITER is “{text}”. Give one character, such as ; or |, or the word tab or space.</source>
    <translation>DELIMITER 为“{text}”。请给出一个字符（如 ; 或 |），或单词 tab 或 space。</translation></message>
  <message><source>X_COLUMN, Y_COLUMN and Z_COLUMN must name three different columns.</source>
    <translation>X_COLUMN、Y_COLUMN 和 Z_COLUMN 必须是三个不同的列。</translation></message>
  <message><source>{parameter} is “{name}”, but the file has no such column. Give a name or a number: {columns}.</source>
    <translation>{parameter} 为“{name}”，但文件中没有该列。请给出列名或列号：{columns}。</translation></message>
  <message><source>It is not clear which of these columns to use for {axes}: {columns}. Give a name or a number in {parameters}.</source>
    <translation>无法确定 {axes} 应使用以下哪一列：{columns}。请在 {parameters} 中给出列名或列号。</translation></message>
  <message><source>Every row has the same value in column {columns}. If that is z all the same, give it in Z_COLUMN.</source>
    <translation>各行在第 {columns} 列的值都相同。若它确实是 z，请在 Z_COLUMN 中指明。</translation></message>
  <message><source>No column looks like z. If one of these is, give it in Z_COLUMN: {columns}.</source>
    <translation>没有一列像是 z。若以下某列是 z，请在 Z_COLUMN 中指明：{columns}。</translation></message>
  <message><source>Too few columns hold plain numbers for x, y and z. The columns are: {columns}. Check the file, or set DELIMITER, X_COLUMN, Y_COLUMN and Z_COLUMN.</source>
    <translation>含普通数字的列不足以作为 x、y 和 z。各列为：{columns}。请检查文件，或设置 DELIMITER、X_COLUMN、Y_COLUMN 和 Z_COLUMN。</translation></message>
  <message><source>Line {line} is a second header, with the columns in another order. Split the file there, and import each part.</source>
    <translation>第 {line} 行是第二个表头，且列的顺序不同。请在此处拆分文件并分别导入。</translation></message>
  <message><source>In column {column}, “{value}” was read as {number:g}, since the other columns mark decimals with “{mark}”. If that is wrong, set DECIMAL_MARK.</source>
    <translation>在列 {column} 中，“{value}”被读作 {number:g}，因为其他列以“{mark}”作小数点。若有误，请设置 DECIMAL_MARK。</translation></message>
  <message><source>In column {column}, the mark in “{value}” may stand for decimals or for thousands. Choose the file's decimal mark in DECIMAL_MARK.</source>
    <translation>在列 {column} 中，“{value}”里的符号可能是小数点，也可能是千位分隔符。请在 DECIMAL_MARK 中选择文件的小数点符号。</translation></message>
  <message><source>The point in “{value}” was read as a decimal mark. If it marks thousands, set DECIMAL_MARK.</source>
    <translation>“{value}”中的句点被读作小数点。若它是千位分隔符，请设置 DECIMAL_MARK。</translation></message>
  <message><source>No row has numbers for all of x, y and z: the first has “{values}”. Check X_COLUMN, Y_COLUMN and Z_COLUMN.</source>
    <translation>没有一行的 x、y、z 全是数字：第一行为“{values}”。请检查 X_COLUMN、Y_COLUMN 和 Z_COLUMN。</translation></message>
  <message><source>The file has {count:,} columns, and the limit is {limit:,}. Save it with one point on each line.</source>
    <translation>文件有 {count:,} 列，上限为 {limit:,}。请按每行一个点保存。</translation></message>
  <message><source>The header on line {line} (“{text}”) does not line up with the {count} columns of the rows. If commas both separate values and mark decimals, save the file with semicolons. Otherwise give X_COLUMN, Y_COLUMN and Z_COLUMN by number.</source>
    <translation>第 {line} 行的表头（“{text}”）与数据行的 {count} 列对不上。若逗号既分隔数值又作小数点，请改用分号保存文件。否则请用列号指定 X_COLUMN、Y_COLUMN 和 Z_COLUMN。</translation></message>
  <message><source>spaces</source>
    <translation>空格</translation></message>
  <message><source>tabs</source>
    <translation>制表符</translation></message>
  <message><source>The values have {delimiter} between them.</source>
    <translation>数值之间以{delimiter}分隔。</translation></message>
  <message><source>The decimal mark is “{mark}”.</source>
    <translation>小数点符号是“{mark}”。</translation></message>
  <message><source>The header is on line {header}.</source>
    <translation>表头在第 {header} 行。</translation></message>
  <message><source>There is no header.</source>
    <translation>没有表头。</translation></message>
  <message><source>The data start on line {line}, and have {comments} comments and {segments} segment lines.</source>
    <translation>数据从第 {line} 行开始，含 {comments} 条注释和 {segments} 个分段行。</translation></message>
  <message><source>x is column {x} and y is column {y}. There is no column for z.</source>
    <translation>x 是第 {x} 列，y 是第 {y} 列。没有 z 列。</translation></message>
  <message><source>x is column {x}, y is column {y} and z is column {z}.</source>
    <translation>x 为列 {x}，y 为列 {y}，z 为列 {z}。</translation></message>
  <message><source>The values fit the CRS only that way round: if it is wrong, set X_COLUMN and Y_COLUMN.</source>
    <translation>数值只有按此顺序才符合坐标参照系：若有误，请设置 X_COLUMN 和 Y_COLUMN。</translation></message>
  <message><source>They were taken in order: if that is wrong, set X_COLUMN, Y_COLUMN and Z_COLUMN.</source>
    <translation>各列按顺序选取：若有误，请设置 X_COLUMN、Y_COLUMN 和 Z_COLUMN。</translation></message>
  <message><source>Column {column} never changes: if it is z all the same, set Z_COLUMN.</source>
    <translation>第 {column} 列始终不变：若它确实是 z，请设置 Z_COLUMN。</translation></message>
  <message><source>z keeps the unit and the sign that it has in the file.</source>
    <translation>z 保持其在文件中的单位和符号。</translation></message>
  <message><source>x and y were read as degrees and minutes run together, as 4818.5 is 48° 18.5′.</source>
    <translation>x 和 y 按度分连写读取，如 4818.5 即 48° 18.5′。</translation></message>
  <message><source>x and y are small enough to be degrees. If they are, set CRS to one such as EPSG:4326.</source>
    <translation>x 和 y 很小，可能是度。若是，请将 CRS 设为 EPSG:4326 之类。</translation></message>
  <message><source>y is {y:.10g}, which is no latitude. If latitude comes first, set X_COLUMN to {b} and Y_COLUMN to {a}.</source>
    <translation>y 为 {y:.10g}，不可能是纬度。若纬度在前，请将 X_COLUMN 设为 {b}，Y_COLUMN 设为 {a}。</translation></message>
  <message><source>The CRS is in degrees, but ({x:.10g}, {y:.10g}) is off the globe. Set CRS to the file's real one.</source>
    <translation>坐标参照系的单位是度，但 ({x:.10g}, {y:.10g}) 不在地球范围内。请将 CRS 设为文件实际的坐标参照系。</translation></message>
  <message><source>Column {column} counts west or south as positive, by its name, so its sign was changed.</source>
    <translation>按其名称，第 {column} 列以西或南为正，因此已改变其符号。</translation></message>
  <message><source>Nothing in the file says which column is the longitude, so the first was taken. If latitude comes first, set X_COLUMN and Y_COLUMN.</source>
    <translation>文件未说明哪一列是经度，因此取了第一列。若纬度在前，请设置 X_COLUMN 和 Y_COLUMN。</translation></message>
  <message><source>The name “{old}” is taken, so that column is called “{new}”.</source>
    <translation>名称“{old}”已被占用，因此该列改名为“{new}”。</translation></message>
  <message><source>Several sheets hold tables of numbers: {sheets}. Name one in SHEET.</source>
    <translation>多张工作表含有数字表格：{sheets}。请在 SHEET 中指定一张。</translation></message>
  <message><source>Reading the sheet “{name}”.</source>
    <translation>正在读取工作表“{name}”。</translation></message>
  <message><source>a workbook</source>
    <translation>工作簿</translation></message>
  <message><source>There is no sheet “{name}”. Give one of these in SHEET: {sheets}.</source>
    <translation>没有名为“{name}”的工作表。请在 SHEET 中给出以下之一：{sheets}。</translation></message>
  <message><source>The sheet “{name}” has {count:,} cells, and the limit is {limit:,}. Save it as CSV.</source>
    <translation>工作表“{name}”有 {count:,} 个单元格，上限为 {limit:,}。请另存为 CSV。</translation></message>
  <message><source>{name} is a part of {owner}. Choose another name for the output.</source>
    <translation>{name} 是 {owner} 的一部分。请为输出另选名称。</translation></message>
  <message><source>{name} needs a file {sidecar} of its own, but that name belongs to {owner}. Choose another name for the output, or a format of one file, such as .tif or .gpkg.</source>
    <translation>{name} 需要自己的 {sidecar} 文件，但该名称属于 {owner}。请为输出另选名称，或改用单文件格式，如 .tif 或 .gpkg。</translation></message>
  <message><source>Could not write {name}: {reason}. The result is in {path} instead.</source>
    <translation>无法写入 {name}：{reason}。结果改存于 {path}。</translation></message>
  <message><source>{name} is a folder or is read-only. Choose another name for the output.</source>
    <translation>{name} 是文件夹或为只读。请为输出另选名称。</translation></message>
  <message><source>the layer could not be copied in</source>
    <translation>无法将图层复制进去</translation></message>
  <message><source>{name} is open in QGIS or in another program, and cannot be replaced. Remove its layer from the project or close that program, or choose another name for the output.</source>
    <translation>{name} 已在 QGIS 或其他程序中打开，无法替换。请从工程中移除其图层或关闭该程序，或为输出另选名称。</translation></message>
  <message><source>{name} is locked, or is not a database that can be read. Close it, or choose another file.</source>
    <translation>{name} 已被锁定，或不是可读的数据库。请关闭它，或另选文件。</translation></message>
  <message><source>{name} holds other layers, which would be lost: {layers}. Choose another file for the output.</source>
    <translation>{name} 含有其他图层，它们会丢失：{layers}。请为输出另选文件。</translation></message>
  <message><source>{count} outliers, far from all their neighbours, were left out: at {places}.</source>
    <translation>已剔除 {count} 个远离所有邻点的异常值：位于 {places}。</translation></message>
  <message><source>{count} values look like outliers, far from all their neighbours: at {places}. The residuals mark them. To leave them out, set OUTLIERS.</source>
    <translation>{count} 个数值远离所有邻点，像是异常值：位于 {places}。残差中已标出。要剔除它们，请设置 OUTLIERS。</translation></message>
  <message><source>No cell of the output is near enough to the data. Raise MAX_DISTANCE, or change COVER.</source>
    <translation>输出中没有像元离数据足够近。请增大 MAX_DISTANCE，或更改 COVER。</translation></message>
  <message><source>{count} values are negative, but VALUE_KIND says that they are amounts, so the surface stays at zero there. Check both.</source>
    <translation>{count} 个数值为负，但 VALUE_KIND 表明它们是数量，因此曲面在那里保持为零。请检查两者。</translation></message>
  <message><source>No datum is negative, but the surface falls to {low:.4g}. If the values are amounts, such as rainfall or a concentration, say so in VALUE_KIND.</source>
    <translation>没有数据为负，但曲面降到了 {low:.4g}。若数值是降雨量或浓度之类的数量，请在 VALUE_KIND 中说明。</translation></message>
  <message><source>The surface runs from {low:.5g} to {high:.5g}, well beyond the data's range of {least:.5g} to {most:.5g}. Do not trust it there. Set COVER to show only the ground near the data, or add tension.</source>
    <translation>曲面从 {low:.5g} 到 {high:.5g}，远超数据 {least:.5g} 至 {most:.5g} 的范围。那些地方不可信。请设置 COVER 只显示数据附近的区域，或增加张力。</translation></message>
  <message><source>The standard error was calibrated on {count:,} held-out samples.</source>
    <translation>标准误差已用 {count:,} 个留出样本校准。</translation></message>
  <message><source>The standard error is learnt from held-out data, which takes at least {count} points in different places. Add data, or leave that output empty.</source>
    <translation>标准误差由留出数据估计，至少需要 {count} 个位置不同的点。请补充数据，或将该输出留空。</translation></message>
  <message><source>The globe is fitted as six overlapping faces. The settings below are those of one of them.</source>
    <translation>全球按六个相互重叠的面拟合。以下设置属于其中一个面。</translation></message>
  <message><source>by cross-validation</source>
    <translation>由交叉验证确定</translation></message>
  <message><source>the data are too few to choose by</source>
    <translation>数据太少，无法据以选择</translation></message>
  <message><source>The area covers most of the globe, and this fit is made in plain degrees, with a seam. For true distances, use terrafit:auto.</source>
    <translation>该区域覆盖全球大部，此拟合直接按度进行，会有接缝。要用真实距离，请使用 terrafit:auto。</translation></message>
  <message><source>terrafit:{method} cannot use {input}. Leave that out, or use terrafit:auto.</source>
    <translation>terrafit:{method} 不能使用 {input}。请去掉它，或改用 terrafit:auto。</translation></message>
  <message><source>terrafit:{method} cannot work in tiles. Leave SCHEDULER empty, or use terrafit:auto, adaptive, kriging or odetlap.</source>
    <translation>terrafit:{method} 不能分块计算。请将 SCHEDULER 留空，或改用 terrafit:auto、adaptive、kriging 或 odetlap。</translation></message>
  <message><source>The grid is too large: {columns:,} × {rows:,} cells, where the limit is {limit:,} and memory or disk may allow fewer. A cell size of {size:g} would fit; or set a smaller extent.</source>
    <translation>格网过大：{columns:,} × {rows:,} 个像元，而上限为 {limit:,}，内存或磁盘允许的可能更少。像元大小取 {size:g} 即可容纳；或缩小范围。</translation></message>
  <message><source>The grid is too large for memory: {columns:,} × {rows:,} cells need about {needed:,.2f} GB, and {free:,.2f} GB can be used. A cell size of {size:g} would fit; or set a smaller extent, or use terrafit:auto, adaptive, kriging or odetlap, which work in tiles.</source>
    <translation>格网超出内存：{columns:,} × {rows:,} 个像元约需 {needed:,.2f} GB，而可用的只有 {free:,.2f} GB。像元大小取 {size:g} 即可容纳；也可缩小范围，或改用可分块计算的 terrafit:auto、adaptive、kriging 或 odetlap。</translation></message>
  <message><source>The data have {count:,} points or cells, and the limit is {limit:,}. Thin them, or split the area.</source>
    <translation>数据有 {count:,} 个点或像元，而上限为 {limit:,}。请抽稀数据，或拆分区域。</translation></message>
  <message><source>The lines are {count:,.0f} cells long in all, and the limit is {limit:,}. A cell size of {size:g} would fit; or clip the lines to the area.</source>
    <translation>线的总长为 {count:,.0f} 个像元，而上限为 {limit:,}。像元大小取 {size:g} 即可容纳；或将线裁剪到区域内。</translation></message>
  <message><source>That would take {count:,} elements or more, and the limit is {limit:,}. Ask for fewer, or simplify the faults and the boundary.</source>
    <translation>这需要 {count:,} 个或更多单元，而上限为 {limit:,}。请减少单元数，或简化断层和边界。</translation></message>
  <message><source>The spline is too large for memory: with these data, about {count:,} elements would fit. Ask for fewer, thin the data, or use ODETLAP.</source>
    <translation>样条超出内存容量：对这些数据，约可容纳 {count:,} 个单元。请减少单元数、抽稀数据，或改用 ODETLAP。</translation></message>
  <message><source>The boundary encloses no part of the area. Check that it has polygons, and that its CRS is right.</source>
    <translation>边界未包含区域的任何部分。请检查它是否含有多边形，以及坐标参照系是否正确。</translation></message>
  <message><source>The solver did not converge. Raise the smoothing, add a little tension, or narrow the range of the sigmas.</source>
    <translation>求解器未收敛。请提高平滑度、略加张力，或缩小 sigma 的范围。</translation></message>
  <message><source>The mesh must be triangles that meet edge to edge and do not overlap. Make one with “Mesh around faults”, or leave it empty.</source>
    <translation>三角网必须由边边相接且互不重叠的三角形组成。请用“绕断层剖分三角网”生成，或留空。</translation></message>
  <message><source>Triangles of the mesh cross a fault or a crease. Make the mesh with the same faults, or leave it empty.</source>
    <translation>三角网中有三角形跨越断层或坡折线。请用相同的断层生成三角网，或留空。</translation></message>
  <message><source>The inputs span no area to mesh. Give an extent, a boundary, or points not in one line.</source>
    <translation>输入构不成可剖分的区域。请给出范围、边界或不共线的点。</translation></message>
  <message><source>{count:,} triangles in {patches} patches, made with {library}. The smallest angle is {angle:.1f}°.</source>
    <translation>{patches} 个分片中共 {count:,} 个三角形，由 {library} 生成。最小角为 {angle:.1f}°。</translation></message>
  <message><source>The boundary leaves no area to mesh. Check it against the extent.</source>
    <translation>边界内没有可剖分的区域。请对照范围检查边界。</translation></message>
  <message><source>The faults, creases or boundary run too close together to be meshed. Simplify them, or snap together the lines that nearly coincide.</source>
    <translation>断层、坡折线或边界彼此过近，无法剖分。请将其简化，或将几乎重合的线捕捉到一起。</translation></message>
  <message><source>LEARNED was not used: the network knows only heights and depths, with no driver or covariate. Check VALUE_KIND, or turn it off.</source>
    <translation>未使用 LEARNED：该网络只适用于高程和深度，且不能有驱动栅格或协变量。请检查 VALUE_KIND，或关闭它。</translation></message>
  <message><source>what suits contours, on which cross-validation misleads</source>
    <translation>适合等值线的取值，交叉验证在等值线上会误导</translation></message>
  <message><source>for the starting surface, by cross-validation</source>
    <translation>用于初始曲面，由交叉验证确定</translation></message>
  <message><source>enough to pass close to the samples</source>
    <translation>足以使曲面贴近样本</translation></message>
  <message><source>as many as lower the error on held-out data, within the tolerance</source>
    <translation>在容差范围内，迭代到留出数据的误差不再降低为止</translation></message>
  <message><source>Mean error on held-out data: {start:.4g} at the start, {end:.4g} after {count} Gauss passes.</source>
    <translation>留出数据的平均误差：开始时为 {start:.4g}，{count} 次高斯迭代后为 {end:.4g}。</translation></message>
  <message><source>Logarithms need positive values, and these run from {low:g} to {high:g}. Set TRANSFORM to none, or correct the values.</source>
    <translation>取对数需要正值，而这些数值从 {low:g} 到 {high:g}。请把 TRANSFORM 设为“无”，或更正数值。</translation></message>
  <message><source>data in one line show no anisotropy</source>
    <translation>位于一条线上的数据显示不出各向异性</translation></message>
  <message><source>of greatest likelihood</source>
    <translation>似然最大</translation></message>
  <message><source>the data are too few, or too plain, to choose by</source>
    <translation>数据太少或太简单，无法据以选择</translation></message>
  <message><source>logarithms are tried only for skewed, positive amounts</source>
    <translation>只对偏态的正数量尝试取对数</translation></message>
  <message><source>Logarithms were kriged, so the map is the median, not the mean. Summed over an area, it is too low: for totals, set TRANSFORM to none.</source>
    <translation>克里金是对对数做的，因此地图是中位数而非均值。按区域求和会偏低：要求总量，请把 TRANSFORM 设为“无”。</translation></message>
  <message><source>The variogram. Distances are along the long axis; those across it count {ratio:.3g} times. The model is fitted by likelihood, not to the dots, and matters most at short distances.</source>
    <translation>变异函数。距离沿长轴计；横向距离按 {ratio:.3g} 倍计。模型按似然拟合，而非拟合图中的点，在短距离处最为重要。</translation></message>
  <message><source>Distance</source>
    <translation>距离</translation></message>
  <message><source>Semivariance of the logarithms</source>
    <translation>对数的半方差</translation></message>
  <message><source>Semivariance</source>
    <translation>半方差</translation></message>
  <message><source>Data</source>
    <translation>数据</translation></message>
  <message><source>as the network was trained</source>
    <translation>与网络训练时相同</translation></message>
  <message><source>The fit is corrected by a network trained on real ground, with the values taken as {kind}.</source>
    <translation>拟合已由在真实地形上训练的网络校正，数值视为{kind}。</translation></message>
  <message><source>heights</source>
    <translation>高程</translation></message>
  <message><source>depths</source>
    <translation>深度</translation></message>
  <message><source>a usual value for surveys</source>
    <translation>测量中的常用值</translation></message>
  <message><source>The data are contours, which two steps smooth like ship tracks. To keep their detail, choose one step.</source>
    <translation>数据是等值线，两步法会把它们当作航迹来平滑。若要保留细节，请选择一步法。</translation></message>
  <message><source>the data leave no gaps, or no relief, in which stripes could show</source>
    <translation>数据中没有可能显现条纹的空白或起伏</translation></message>
  <message><source>no smoothing hides the data's footprint, and more would gain little</source>
    <translation>任何平滑都无法消除数据痕迹，再增加也收效甚微</translation></message>
  <message><source>the tracks no longer show, though the bump statistic is above its target</source>
    <translation>测线已不可见，尽管凹凸统计量仍高于目标值</translation></message>
  <message><source>the least at which both the footprint and the bump statistic are met</source>
    <translation>同时满足数据痕迹和凹凸统计量要求的最小值</translation></message>
  <message><source>The adjustment cannot be solved: the sigmas differ too widely. Check them, and their units.</source>
    <translation>平差无法求解：各 sigma 相差过大。请检查它们及其单位。</translation></message>
  <message><source>halved from the data's length for as long as the variance factor gained</source>
    <translation>从数据的长度起不断减半，直到方差因子不再改善</translation></message>
  <message><source>the best by the variance factor, and lower in patches that need less</source>
    <translation>按方差因子取最优，所需较低的分片取较低值</translation></message>
  <message><source>so few data fix only a plane</source>
    <translation>数据太少，只能确定一个平面</translation></message>
  <message><source>No observation is spare, so the standard error is only a guess. Add data, or give sigmas.</source>
    <translation>没有多余观测，因此标准误差只是猜测。请补充数据，或给出 sigma。</translation></message>
  <message><source>{patches:,} patches, merged from {cells:,}. Variance factor {factor:.4g}, with {freedom:,} degrees of freedom.</source>
    <translation>{patches:,} 个分片，由 {cells:,} 个合并而成。方差因子为 {factor:.4g}，自由度为 {freedom:,}。</translation></message>
  <message><source>There are differences but no point value, so the level of the surface is unknown. Add at least one point with a value, such as a tide gauge or a GNSS station.</source>
    <translation>只有差值而没有点值，因此曲面的基准未知。请至少添加一个有数值的点，如验潮站或 GNSS 站。</translation></message>
  <message><source>The patch size must be greater than zero. Leave it empty to have one chosen.</source>
    <translation>分片大小必须大于零。留空则自动选择。</translation></message>
  <message><source>SPAA cannot keep faults or creases. Leave them out, or fit a spline.</source>
    <translation>SPAA 不能保留断层或坡折线。请将其去掉，或改用样条。</translation></message>
  <message><source>{count} differences have no sigma, and were given the usual weight.</source>
    <translation>有 {count} 个差值没有 sigma，已赋予通常的权重。</translation></message>
  <message><source>Only one of the values and the differences has sigmas, so the other was given their median. Choose a sigma field for both, to weigh them truly.</source>
    <translation>点值和差值中只有一方有 sigma，因此另一方取其中位数。请为两者都选择 Sigma 字段，以正确加权。</translation></message>
  <message><source>All the data lie on one line or at one point, so the slope across it is unknown. Add data away from that line.</source>
    <translation>所有数据都在一条线上或同一点上，因此横向坡度未知。请在该线之外补充数据。</translation></message>
  <message><source>The data lie nearly on one line. Away from it the surface is only a guess.</source>
    <translation>数据几乎共线。远离该线处的曲面只是猜测。</translation></message>
  <message><source>That would take {count:,.0f} patches, which is too many to adjust at once. Give a larger patch size (in the units of the output's CRS) or a lower degree, or leave both empty.</source>
    <translation>这需要 {count:,.0f} 个分片，太多而无法一次平差。请增大分片大小（使用输出坐标参照系的单位）或降低次数，或将两者都留空。</translation></message>
  <message><source>Argyris triangles follow both faults and data</source>
    <translation>Argyris 三角形能同时贴合断层和数据</translation></message>
  <message><source>from the number of data</source>
    <translation>按数据量确定</translation></message>
  <message><source>chosen by cross-validation, holding out {what}</source>
    <translation>由交叉验证确定，留出的是{what}</translation></message>
  <message><source>Rectangles cannot follow faults, creases or a mesh. Choose Argyris triangles.</source>
    <translation>矩形无法贴合断层、坡折线或三角网。请选择 Argyris 三角形。</translation></message>
  <message><source>With rectangles, a boundary or fault polygons only mask the surface. To break it, choose Argyris triangles.</source>
    <translation>使用矩形时，边界或断层多边形只对曲面起掩膜作用。要使曲面断开，请选择 Argyris 三角形。</translation></message>
  <message><source>Depth</source>
    <translation>深度</translation></message>
  <message><source>Area</source>
    <translation>面积</translation></message>
  <message><source>Volume</source>
    <translation>容积</translation></message>
  <message><source>The area that is deeper than each depth.</source>
    <translation>深于各深度的面积。</translation></message>
  <message><source>The water that lies below each depth.</source>
    <translation>各深度以下的水量。</translation></message>
  <message><source>Level</source>
    <translation>水位</translation></message>
  <message><source>Heights of the bed, with contours of depth</source>
    <translation>水底高程及等深线</translation></message>
  <message><source>Contour interval chosen from the relief: {interval:g}</source>
    <translation>按起伏选定的等值距：{interval:g}</translation></message>
  <message><source>A contour interval of {interval:g} is too small for this relief. Use {least:g} or more.</source>
    <translation>等值距 {interval:g} 对此起伏而言太小。请使用 {least:g} 或更大的值。</translation></message>
  <message><source>The report needs Matplotlib. Install it, or leave the report out.</source>
    <translation>报告需要 Matplotlib。请安装它，或不输出报告。</translation></message>
  <message><source>en</source>
    <translation>zh-Hans</translation></message>
  <message><source>How far to trust it</source>
    <translation>可信程度</translation></message>
  <message><source>What was skipped, and warnings</source>
    <translation>跳过的内容和警告</translation></message>
  <message><source>Nothing.</source>
    <translation>无。</translation></message>
  <message><source>Inputs and figures</source>
    <translation>输入和指标</translation></message>
  <message><source>Settings</source>
    <translation>设置</translation></message>
  <message><source>Setting</source>
    <translation>设置项</translation></message>
  <message><source>Why</source>
    <translation>原因</translation></message>
  <message><source>Methods tried</source>
    <translation>尝试过的方法</translation></message>
  <message><source>TerraFit surface report</source>
    <translation>TerraFit 曲面报告</translation></message>
  <message><source>What went in</source>
    <translation>输入了什么</translation></message>
  <message><source>What was done</source>
    <translation>做了什么</translation></message>
  <message><source>Warnings below: {count}.</source>
    <translation>下方的警告：{count} 条。</translation></message>
  <message><source>Height</source>
    <translation>高程</translation></message>
  <message><source>Amount</source>
    <translation>数量</translation></message>
  <message><source>Rate or anomaly</source>
    <translation>速率或异常</translation></message>
  <message><source>The scale is logarithmic.</source>
    <translation>色标为对数刻度。</translation></message>
  <message><source>Contours every {interval}.</source>
    <translation>等值距为 {interval}。</translation></message>
  <message><source>Dots are the data.</source>
    <translation>圆点为数据。</translation></message>
  <message><source>Red lines are faults.</source>
    <translation>红线为断层。</translation></message>
  <message><source>The truth should lie within twice this of the map in 19 places of 20. Dots are the data.</source>
    <translation>20 处中应有 19 处，真值与地图之差在此值的两倍以内。圆点为数据。</translation></message>
  <message><source>Some data were hidden, and predicted from the rest. The closer to the line, the better.</source>
    <translation>隐藏部分数据，再用其余数据预测它们。越靠近直线越好。</translation></message>
  <message><source>Measured</source>
    <translation>实测值</translation></message>
  <message><source>Predicted</source>
    <translation>预测值</translation></message>
  <message><source>Measured less mapped</source>
    <translation>实测值减图上值</translation></message>
  <message><source>Red data are greater than the map, and blue ones less.</source>
    <translation>红色数据大于图上值，蓝色数据小于图上值。</translation></message>
  <message><source>The count of residuals by size. The end bars hold all that lie beyond.</source>
    <translation>按大小统计的残差个数。两端的柱包含所有超出范围的残差。</translation></message>
  <message><source>Count</source>
    <translation>个数</translation></message>
  <message><source>{columns:,} × {rows:,} cells of {size:g}</source>
    <translation>{columns:,} × {rows:,} 个像元，大小为 {size:g}</translation></message>
  <message><source>Grid</source>
    <translation>格网</translation></message>
  <message><source>as given</source>
    <translation>按给定值</translation></message>
  <message><source>its share of the blend</source>
    <translation>其在混合中的份额</translation></message>
  <message><source>Rank</source>
    <translation>排名</translation></message>
  <message><source>minimum curvature (ODETLAP)</source>
    <translation>最小曲率法 (ODETLAP)</translation></message>
  <message><source>a smoothing spline</source>
    <translation>平滑样条</translation></message>
  <message><source>a least-squares adjustment (SPAA)</source>
    <translation>最小二乘平差 (SPAA)</translation></message>
  <message><source>surface modelling (HASM)</source>
    <translation>曲面建模 (HASM)</translation></message>
  <message><source>levelling of the tracks</source>
    <translation>测线调平</translation></message>
  <message><source>kriging</source>
    <translation>克里金法</translation></message>
  <message><source>adaptive smoothing</source>
    <translation>自适应平滑</translation></message>
  <message><source>{count:,} contour lines from “{source}”, with values from {low} to {high}.</source>
    <translation>来自“{source}”的 {count:,} 条等值线，数值从 {low} 到 {high}。</translation></message>
  <message><source>{count:,} measurements from “{source}”, with values from {low} to {high}.</source>
    <translation>来自“{source}”的 {count:,} 个测量值，数值从 {low} 到 {high}。</translation></message>
  <message><source>the data</source>
    <translation>数据</translation></message>
  <message><source>a blend of {first} and {second}</source>
    <translation>{first}与{second}的混合</translation></message>
  <message><source>The gaps between them were filled, in cells of {cell}, by {method}: of {count} ways that were tried, this one best predicted data that it had not seen.</source>
    <translation>它们之间的空白以 {cell} 的像元、用{method}填补：在尝试的 {count} 种方法中，它对未见过的数据预测得最好。</translation></message>
  <message><source>The gaps between them were filled, in cells of {cell}, by {method}.</source>
    <translation>它们之间的空白以 {cell} 的像元、用{method}填补。</translation></message>
  <message><source>A small network, trained on real ground elsewhere, helped to shape it.</source>
    <translation>一个在其他地区真实地形上训练的小型网络参与了曲面的塑造。</translation></message>
  <message><source>The data are too few to test the map against, so its error is not known.</source>
    <translation>数据太少，无法检验地图，因此其误差未知。</translation></message>
  <message><source>(in the unit of the data)</source>
    <translation>（单位同数据）</translation></message>
  <message><source>Near the data, expect the map to be off by about {mean}.</source>
    <translation>在数据附近，地图的误差预计约为 {mean}。</translation></message>
  <message><source>Near the data, expect the map to be off by about {mean}; on the least certain tenth of it, the error may reach {most} or more.</source>
    <translation>在数据附近，地图的误差预计约为 {mean}；在最不确定的十分之一区域，误差可达 {most} 或更大。</translation></message>
  <message><source>Finding faults needs the Python package scikit-image, which is not installed. Run TerraFit's set-up (terrafit:setup) with INSTALL ticked, then try again.</source>
    <translation>查找断层需要 Python 软件包 scikit-image，但它尚未安装。请勾选 INSTALL 运行 TerraFit 的安装工具 (terrafit:setup)，然后重试。</translation></message>
  <message><source>Finding faults in these data needs about {needed:,.1f} GB of memory, and {free:,.1f} GB can be used. Clip or thin the data first.</source>
    <translation>在这些数据中查找断层约需 {needed:,.1f} GB 内存，而可用的只有 {free:,.1f} GB。请先裁剪或抽稀数据。</translation></message>
  <message><source>No faults were found: that takes at least {count} data, not all in one line and not all of one value.</source>
    <translation>未找到断层：至少需要 {count} 个数据，且不能全部共线或数值全部相同。</translation></message>
  <message><source>Faults found: {count}, in data about {spacing:.3g} apart.</source>
    <translation>找到 {count} 条断层，数据间距约为 {spacing:.3g}。</translation></message>
  <message><source>No faults were found. To look for fainter ones, raise the sensitivity.</source>
    <translation>未找到断层。要查找更微弱的断层，请提高灵敏度。</translation></message>
  <message><source>In ground of the usual roughness, a long fault needed a throw of about {throw:.2g} to be found.</source>
    <translation>在粗糙度一般的地段，长断层的落差需达到约 {throw:.2g} 才能被发现。</translation></message>
  <message><source>No point has a track label. Choose the field that names each point's track or cruise.</source>
    <translation>所有点都没有测线标识。请选择标识每个点所属测线或航次的字段。</translation></message>
  <message><source>The points have no tracks. Choose the field that names each point's track or cruise.</source>
    <translation>这些点没有测线。请选择标识每个点所属测线或航次的字段。</translation></message>
  <message><source>{count} points have no track label, and keep their values.</source>
    <translation>有 {count} 个点没有测线标识，其数值保持不变。</translation></message>
  <message><source>No two tracks cross, so nothing was levelled. Check that the track field names whole tracks, and that each track's points are in the order in which they were measured.</source>
    <translation>测线互不相交，因此未作调平。请检查测线字段是否标识整条测线，以及各测线的点是否按测量顺序排列。</translation></message>
  <message><source>{crossed} of {count} tracks cross, at {crossovers} places. The RMS difference there is {before:.4g} before levelling and {after:.4g} after.</source>
    <translation>{count} 条测线中有 {crossed} 条相交，共 {crossovers} 处。该处差值的均方根在调平前为 {before:.4g}，调平后为 {after:.4g}。</translation></message>
  <message><source>The tracks form {count} groups that do not cross each other, and each keeps its own level. A tie line across them would join them.</source>
    <translation>测线分为互不相交的 {count} 组，各组保持各自的基准。加一条横穿它们的联络测线即可将其连接。</translation></message>
  <message><source>Suspect tracks, with an outlying offset or spread: {names}. Check their units and datum.</source>
    <translation>偏移或离散度异常的可疑测线：{names}。请检查其单位和基准面。</translation></message>
  <message><source>The data are too few for a regression: each covariate needs {count}. Add data, or drop a covariate.</source>
    <translation>数据太少，无法回归：每个协变量需要 {count} 个数据。请补充数据，或去掉一个协变量。</translation></message>
  <message><source>The covariate “{name}” is constant at the data, so it explains nothing. Leave it out.</source>
    <translation>协变量“{name}”在数据点处为常数，起不到解释作用。请将其去掉。</translation></message>
  <message><source>the regression coefficient of “{name}”</source>
    <translation>“{name}”的回归系数</translation></message>
  <message><source>The raster “{name}” misses the area: it has no values there. Check its extent and its CRS.</source>
    <translation>栅格“{name}”未覆盖该区域：它在此处没有数值。请检查其范围和坐标参照系。</translation></message>
  <message><source>The raster “{name}” covers only {share:.0%} of the area. Elsewhere it was filled in smoothly.</source>
    <translation>栅格“{name}”只覆盖区域的 {share:.0%}。其余部分已平滑填补。</translation></message>
  <message><source>In {count} blocks the data are fewer than three points, or lie in one line, and fix no slope across it. The surface is kept level that way: add data off the line to tilt it.</source>
    <translation>有 {count} 个区块的数据少于三个点或共线，无法确定横向坡度。曲面在该方向上保持水平：要使其倾斜，请在线外补充数据。</translation></message>
  <message><source>fewer than {count} places have data, too few to compare methods</source>
    <translation>有数据的位置少于 {count} 个，不足以比较各方法</translation></message>
  <message><source>the lowest mean error on {count:,} held-out samples, holding out {what}</source>
    <translation>在 {count:,} 个留出样本上平均误差最小，留出的是{what}</translation></message>
  <message><source>Chosen: {method}, for {reason}.</source>
    <translation>已选择 {method}，理由：{reason}。</translation></message>
  <message><source>The values are never negative and crowd towards zero, so they are treated as amounts: the surface is not negative either. If they are not, state VALUE_KIND.</source>
    <translation>数值从不为负且集中于零附近，因此按数量处理：曲面也不会为负。若并非如此，请指明 VALUE_KIND。</translation></message>
  <message><source>Rejected, since it swings {swing:.3g} times the data's range beyond them: {name}</source>
    <translation>已排除，因为它在数据之外的摆动达到数据极差的 {swing:.3g} 倍：{name}</translation></message>
  <message><source>{place}. Mean error {mean:.4g}, RMS {rms:.4g}: {name}</source>
    <translation>{place}. 平均误差 {mean:.4g}，均方根 {rms:.4g}：{name}</translation></message>
  <message><source>the bed within its banks</source>
    <translation>两岸之间的水底</translation></message>
  <message><source>The cells are too large for this water. Use a smaller cell size, or leave it empty.</source>
    <translation>像元对这片水域来说太大。请减小像元大小，或留空。</translation></message>
  <message><source>Cell size chosen from the width of the water: {size:g}</source>
    <translation>按水面宽度选定的像元大小：{size:g}</translation></message>
  <message><source>Soundings are heights or depths. Choose one of those as the kind of value.</source>
    <translation>测深点是高程或水深。请选其一作为数值类型。</translation></message>
  <message><source>The soundings run from {low:g} to {high:g}, and most are not under a water level of {level:g}. For heights of the bed, correct WATER_LEVEL. For depths, say so in VALUE_KIND.</source>
    <translation>测深值从 {low:g} 到 {high:g}，大多不在水位 {level:g} 以下。若是水底高程，请更正 WATER_LEVEL。若是水深，请在 VALUE_KIND 中说明。</translation></message>
  <message><source>{count} soundings are above the water, and were taken to be at its level.</source>
    <translation>{count} 个测深点高于水面，已按水位处理。</translation></message>
  <message><source>The soundings are taken to be heights of the bed, under water at {level:g}.</source>
    <translation>测深值视为水底高程，水位为 {level:g}。</translation></message>
  <message><source>The soundings are taken to be depths below the water.</source>
    <translation>测深值视为水面以下的深度。</translation></message>
  <message><source>Even the shallowest sounding is {depth:g} deep. If not, check VALUE_KIND and WATER_LEVEL.</source>
    <translation>最浅的测深点也有 {depth:g} 深。若非如此，请检查 VALUE_KIND 和 WATER_LEVEL。</translation></message>
  <message><source>The shore has no lines or polygons. Choose a layer that outlines the water.</source>
    <translation>岸线图层没有线或多边形。请选择勾勒出水域的图层。</translation></message>
  <message><source>No sounding lies within the shore. Check both layers and their CRS.</source>
    <translation>没有测深点位于岸线以内。请检查两个图层及其坐标参照系。</translation></message>
  <message><source>{count} bodies of water have no soundings, and were left out: around {places}.</source>
    <translation>{count} 片水域没有测深点，已略去：在 {places} 附近。</translation></message>
  <message><source>The water is taken to flow on through {count} open ends: at {places}.</source>
    <translation>认为水流经 {count} 个开口端继续延伸：位于 {places}。</translation></message>
  <message><source>The shore has a gap that is too wide to close: {gaps}. Draw the missing part, or give the water as a polygon.</source>
    <translation>岸线有一处缺口太宽，无法闭合：{gaps}。请补画缺失部分，或以多边形给出水域。</translation></message>
  <message><source>{count} wide gaps in the shore were closed by straight lines. Check them: at {places}.</source>
    <translation>岸线上 {count} 处较宽的缺口已用直线闭合。请检查：位于 {places}。</translation></message>
  <message><source>{count} small gaps in the shore were closed.</source>
    <translation>已闭合岸线上的 {count} 处小缺口。</translation></message>
  <message><source>Data on the face of a fault, which were left out of the fit: {count}.</source>
    <translation>位于断面上、未参与拟合的数据：{count} 个。</translation></message>
  <message><source>Faults left out, since held-out data were predicted better without them: {count}.</source>
    <translation>因不用它们时留出数据预测得更好而略去的断层：{count} 条。</translation></message>
  <message><source>The bands differ in their NoData value, and no one value is free in all. Fill them one by one.</source>
    <translation>各波段的 NoData 值不同，且没有一个值在所有波段中都未被占用。请逐个填补。</translation></message>
  <message><source>The bands differ in their NoData value. The output's is {value:g}.</source>
    <translation>各波段的 NoData 值不同。输出的 NoData 值为 {value:g}。</translation></message>
  <message><source>The raster must be a 2-D array of real numbers. Give one band at a time.</source>
    <translation>栅格必须是二维实数数组。请每次提供一个波段。</translation></message>
  <message><source>The raster is all NoData, so there is nothing to fill from. Check its band and its NoData value.</source>
    <translation>栅格全为 NoData，没有可用于填补的数据。请检查其波段和 NoData 值。</translation></message>
  <message><source>LEARNED was not used: it does not go with a DRIVER or a level fill.</source>
    <translation>未使用 LEARNED：它不能与 DRIVER 或齐平填补同用。</translation></message>
  <message><source>A level fill uses neither DRIVER nor FAULTS. To use them, choose another METHOD.</source>
    <translation>齐平填补不使用 DRIVER 和 FAULTS。要使用它们，请另选 METHOD。</translation></message>
  <message><source>Each void is level with the low part of its rim: the largest at {level:g}.</source>
    <translation>每个空洞与其边缘的较低部分齐平：最大的一个为 {level:g}。</translation></message>
  <message><source>The raster has no voids, and is copied unchanged.</source>
    <translation>栅格没有空洞，已原样复制。</translation></message>
  <message><source>All {count:,} voids are too large or lie at the edge, so none was filled. Raise MAX_VOID_CELLS, or turn FILL_EDGES on.</source>
    <translation>全部 {count:,} 个空洞都过大或位于边缘，因此均未填补。请增大 MAX_VOID_CELLS，或开启 FILL_EDGES。</translation></message>
  <message><source>Filling {chosen:,} of {count:,} voids: {cells:,} cells.</source>
    <translation>正在填补 {count:,} 个空洞中的 {chosen:,} 个：共 {cells:,} 个像元。</translation></message>
  <message><source>The driver misses the voids: it has no value in any of them. Check its area and CRS, or leave it out.</source>
    <translation>驱动栅格未覆盖空洞：它在所有空洞中都没有数值。请检查其区域和坐标参照系，或不使用它。</translation></message>
  <message><source>The driver covers only part of the voids. The rest is filled from their rims alone.</source>
    <translation>驱动栅格只覆盖了部分空洞。其余部分仅依据空洞边缘填补。</translation></message>
  <message><source>the best on copies of the voids punched into valid ground, where the mean error was {error:.3g}</source>
    <translation>在有效区域挖出的空洞副本上表现最佳，平均误差为 {error:.3g}</translation></message>
  <message><source>a usual value, since there is no room for trials</source>
    <translation>没有试验的空间，故取常用值</translation></message>
  <message><source>{count} void cells stay NoData: they lie inside fault polygons, or faults cut them off from every valid cell. To fill them, shorten or remove those faults.</source>
    <translation>有 {count} 个空洞像元保持为 NoData：它们位于断层多边形内，或被断层与所有有效像元隔开。要填补它们，请缩短或去掉这些断层。</translation></message>
  <message><source>The raster's data type holds no value between Z_MIN and Z_MAX. Widen them, or convert it to Float32.</source>
    <translation>栅格的数据类型在 Z_MIN 与 Z_MAX 之间没有可取的值。请放宽它们，或把栅格转为 Float32。</translation></message>
  <message><source>The fill is corrected by a network trained on real ground, with the values taken as heights.</source>
    <translation>填补已由在真实地形上训练的网络校正，数值视为高程。</translation></message>
  <message><source>The largest voids are too large for LEARNED, and keep their plain fill.</source>
    <translation>最大的那些空洞超出 LEARNED 的范围，保留普通填补。</translation></message>
  <message><source>SCHEDULER needs the Python package “distributed”. Install it into QGIS's Python, in the cluster's version, or leave SCHEDULER empty.</source>
    <translation>SCHEDULER 需要 Python 软件包“distributed”。请在 QGIS 的 Python 中安装与集群相同的版本，或将 SCHEDULER 留空。</translation></message>
  <message><source>Using {count} workers at {address}.</source>
    <translation>正在使用 {address} 的 {count} 个工作进程。</translation></message>
  <message><source>Several workers died on the same tile, most likely for lack of memory. Set MEMORY_LIMIT to what one thread of a worker can use.</source>
    <translation>多个工作进程在同一分块上崩溃，很可能是内存不足。请将 MEMORY_LIMIT 设为工作进程单个线程可用的内存量。</translation></message>
  <message><source>The Dask cluster at {address} could not be used: {reason}. Check the address, that the scheduler is running, and that it has the same Python and Dask as QGIS; or leave SCHEDULER empty.</source>
    <translation>无法使用 {address} 的 Dask 集群：{reason}。请检查地址、调度器是否在运行，以及其 Python 和 Dask 是否与 QGIS 的相同；或将 SCHEDULER 留空。</translation></message>
  <message><source>The Dask scheduler at {address} has no workers that answer. Start some with “dask worker”, with the same Python and Dask as QGIS, and run again.</source>
    <translation>{address} 的 Dask 调度器没有可响应的工作进程。请用“dask worker”启动一些（Python 和 Dask 须与 QGIS 的相同），然后再次运行。</translation></message>
  <message><source>A Dask worker has no TerraFit. Install the wheel of version {version} on every worker.</source>
    <translation>某个 Dask 工作进程没有 TerraFit。请在每个工作节点上安装 {version} 版的 wheel。</translation></message>
  <message><source>A Dask worker has TerraFit {found}. Install the wheel of version {version} on every worker.</source>
    <translation>某个 Dask 工作进程的 TerraFit 版本为 {found}。请在每个工作节点上安装 {version} 版的 wheel。</translation></message>
  <message><source>Even in tiles this grid needs {needed:,.0f} MB of memory, and {limit:,.0f} MB may be used. Raise MEMORY_LIMIT, or use a larger cell size.</source>
    <translation>即使分块，此格网也需要 {needed:,.0f} MB 内存，而只允许使用 {limit:,.0f} MB。请增大 MEMORY_LIMIT，或增大像元大小。</translation></message>
  <message><source>Solving {count:,} tiles again, to match their neighbours.</source>
    <translation>正在重新求解 {count:,} 个分块，使其与相邻分块衔接。</translation></message>
  <message><source>In wide gaps the tiles may differ from a single solve by about {error:.3g}. Raise MEMORY_LIMIT, or add tension.</source>
    <translation>在大片空白处，分块结果与整体求解可能相差约 {error:.3g}。请增大 MEMORY_LIMIT，或增加张力。</translation></message>
  <message><source>The finished tiles are kept in {folder}. Run again with the same settings to resume.</source>
    <translation>已完成的分块保存在 {folder} 中。用相同设置再次运行即可继续。</translation></message>
  <message><source>Working in {count:,} tiles of up to {side:,} cells a side.</source>
    <translation>分 {count:,} 块计算，每块边长最多 {side:,} 个像元。</translation></message>
  <message><source>Resuming from {count:,} finished tiles.</source>
    <translation>从 {count:,} 个已完成的分块继续。</translation></message>
  <message><source>whole lines or stretches of track</source>
    <translation>整条线或测线段</translation></message>
  <message><source>single points</source>
    <translation>单个点</translation></message>
  <message><source>whole lines, recognised from the points' layout</source>
    <translation>根据点的分布识别出的整条测线</translation></message>
  <message><source>blocks as wide as the gaps in the data</source>
    <translation>与数据空白同宽的区块</translation></message>
  <message><source>Near the data, expect the map to be off by {error:.3g} on average.</source>
    <translation>在数据附近，地图的平均误差预计为 {error:.3g}。</translation></message>
</context>
</TS>
