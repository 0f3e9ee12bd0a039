<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_Hans">
<extra-note>Machine translation, not checked by a native speaker.</extra-note>
<context>
  <name>TerraFit</name>
  <message><source>TerraFit needs {packages}, which this QGIS lacks. Install {names} with your package manager, or on Windows with the OSGeo4W set-up, then restart QGIS.</source>
    <translation>TerraFit 需要 {packages}，但此 QGIS 中没有。请用包管理器（Windows 上用 OSGeo4W 安装程序）安装 {names}，然后重启 QGIS。</translation></message>
  <message><source>Fit best surface</source>
    <translation>拟合最佳曲面</translation></message>
  <message><source>Start here. Give it a layer and a field. It tries the methods and settings that suit your data, scores them on data that it holds out, and fits the best. Ask for the report to see the evidence, and for the standard error to see where the surface can be trusted.</source>
    <translation>从这里开始。指定一个图层和一个字段。它会尝试适合数据的方法和设置，用留出的数据评分，再用最佳者拟合。输出报告可查看依据，输出标准误差可查看曲面在何处可信。</translation></message>
  <message><source>Method chosen</source>
    <translation>所选方法</translation></message>
  <message><source>RMS error on held-out data</source>
    <translation>留出数据的均方根误差</translation></message>
  <message><source>Mean error on held-out data</source>
    <translation>留出数据的平均误差</translation></message>
  <message><source>The surface is the mean of these two:</source>
    <translation>曲面是以下两者的平均：</translation></message>
  <message><source>First run terrafit:leveltracks, and give its output with the fields z, sigma and track.</source>
    <translation>请先运行 terrafit:leveltracks，再使用其输出及字段 z、sigma 和 track。</translation></message>
  <message><source>Equivalent call: {command}</source>
    <translation>等效调用：{command}</translation></message>
  <message><source>To repeat the faults that were found, give OUTPUT_FAULTS as FAULTS.</source>
    <translation>要沿用找到的断层，请将 OUTPUT_FAULTS 用作 FAULTS。</translation></message>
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
  <message><source>Sensitivity</source>
    <translation>灵敏度</translation></message>
  <message><source>From 0, only the plainest faults, to 1, faint and doubtful ones too.</source>
    <translation>0 表示只找最明显的断层，1 表示也包括微弱和可疑的断层。</translation></message>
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
  <message><source>Automatic: tuned on copies of the voids</source>
    <translation>自动：用空洞的副本调参</translation></message>
  <message><source>ODETLAP: a plain thin plate</source>
    <translation>ODETLAP：普通薄板</translation></message>
  <message><source>HASM</source>
    <translation>HASM</translation></message>
  <message><source>Raster with voids</source>
    <translation>含空洞的栅格</translation></message>
  <message><source>Its NoData cells are filled.</source>
    <translation>将填补其 NoData 像元。</translation></message>
  <message><source>Second raster</source>
    <translation>第二幅栅格</translation></message>
  <message><source>The same ground in the same unit, at any resolution. The fill takes its shape, but not its bias.</source>
    <translation>同一区域、同一单位，分辨率不限。填补采用其形状，但不带入其偏差。</translation></message>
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
  <message><source>HASM adds Gauss passes to the automatic fill.</source>
    <translation>HASM 在自动填补的基础上增加高斯迭代。</translation></message>
  <message><source>Filled raster</source>
    <translation>填补后的栅格</translation></message>
  <message><source>The chosen band, on its own grid and in its own type.</source>
    <translation>所选波段，保持原有格网和类型。</translation></message>
  <message><source>Voids</source>
    <translation>空洞</translation></message>
  <message><source>Polygons with the fields cells, at_edge and filled.</source>
    <translation>多边形，含字段 cells、at_edge 和 filled。</translation></message>
  <message><source>Cells filled</source>
    <translation>已填补的像元数</translation></message>
  <message><source>The raster holds complex numbers. Fill its real and imaginary parts one by one.</source>
    <translation>栅格含有复数。请分别填补其实部和虚部。</translation></message>
  <message><source>The raster has a colour table, so its values may be classes. They were filled as heights, which can make codes that do not exist: for classes, use a nearest-neighbour fill.</source>
    <translation>该栅格带有颜色表，其值可能是类别。它们被当作高程来填补，可能产生不存在的代码：对于类别数据，请使用最近邻填补。</translation></message>
  <message><source>Contour interval</source>
    <translation>等值距</translation></message>
  <message><source>If empty, a round one from the relief.</source>
    <translation>留空则按起伏取整齐的数值。</translation></message>
  <message><source>A Float32 GeoTIFF, or the format that the extension names.</source>
    <translation>Float32 GeoTIFF，或扩展名所指的格式。</translation></message>
  <message><source>Standard error</source>
    <translation>标准误差</translation></message>
  <message><source>How far the surface can be trusted, cell by cell.</source>
    <translation>曲面在每个像元上的可信程度。</translation></message>
  <message><source>Contours</source>
    <translation>等值线</translation></message>
  <message><source>Lines with the fields z and is_zero.</source>
    <translation>线，含字段 z 和 is_zero。</translation></message>
  <message><source>Residuals</source>
    <translation>残差</translation></message>
  <message><source>Points with the fields observed, fitted and residual, which is observed less fitted.</source>
    <translation>点，含字段 observed、fitted 和 residual（观测值减拟合值）。</translation></message>
  <message><source>Report</source>
    <translation>报告</translation></message>
  <message><source>One page with maps, errors and settings, to hand on.</source>
    <translation>包含地图、误差和设置的单个页面，便于转交。</translation></message>
  <message><source>RMS misfit at the data</source>
    <translation>数据点处的均方根偏差</translation></message>
  <message><source>Quadratic error at the data</source>
    <translation>数据点处的二次误差</translation></message>
  <message><source>Grid: {columns:,} × {rows:,} cells of {size:g}</source>
    <translation>格网：{columns:,} × {rows:,} 个像元，大小为 {size:g}</translation></message>
  <message><source>Output CRS</source>
    <translation>输出坐标参照系</translation></message>
  <message><source>Fuse a raster with points (HASM)</source>
    <translation>融合栅格与点 (HASM)</translation></message>
  <message><source>Use this when a raster covers everything but is coarse or biased, and some points are accurate; or when the values follow another raster, as temperature follows elevation. With points alone it suits smooth surfaces, and gains little on rough ground.</source>
    <translation>适用于栅格覆盖全区但粗糙或有偏差、而部分点较精确的情形；或数值随另一栅格变化的情形，如气温随高程变化。只有点时，它适合平滑曲面，对崎岖地形改善不大。</translation></message>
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
  <message><source>Passes made</source>
    <translation>已迭代次数</translation></message>
  <message><source>Gauss-Codazzi residual</source>
    <translation>Gauss-Codazzi 残差</translation></message>
  <message><source>Import XYZ text</source>
    <translation>导入 XYZ 文本</translation></message>
  <message><source>Use this to make a point layer of soundings or spot heights in a text file. It works out the encoding, the delimiter, the decimal mark and the columns, and the log says how it read the file. Where a file can be read in two ways, it stops and names the parameter that settles it.</source>
    <translation>用于将文本文件中的测深点或高程点制成点图层。它会判断编码、分隔符、小数点符号和各列，并在日志中说明读取方式。若文件有两种读法，它会停止并指出用于确定读法的参数。</translation></message>
  <message><source>Its name, or its number from 1. If empty, found from the header or else by order.</source>
    <translation>列名，或从 1 开始的列号。留空则按表头确定，否则按顺序确定。</translation></message>
  <message><source>One point on each line. It may be gzipped.</source>
    <translation>每行一个点。可以是 gzip 压缩文件。</translation></message>
  <message><source>If empty, WGS 84 for columns named longitude and latitude, and otherwise none.</source>
    <translation>留空时，若列名为经度和纬度则用 WGS 84，否则不设。</translation></message>
  <message><source>Column of x, easting or longitude</source>
    <translation>x、东坐标或经度所在列</translation></message>
  <message><source>Column of y, northing or latitude</source>
    <translation>y、北坐标或纬度所在列</translation></message>
  <message><source>Column of the values</source>
    <translation>数值所在列</translation></message>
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
  <message><source>With the field z, and the file's other columns.</source>
    <translation>含字段 z 及文件中的其他列。</translation></message>
  <message><source>No CRS was given. The longitudes and latitudes were taken to be WGS 84 (EPSG:4326).</source>
    <translation>未给出坐标参照系。经纬度已按 WGS 84 (EPSG:4326) 处理。</translation></message>
  <message><source>No CRS was given, so the layer has none. Set CRS to place it on a map.</source>
    <translation>未给出坐标参照系，因此图层没有坐标参照系。请设置 CRS 以便在地图上定位。</translation></message>
  <message><source>The header gives x in {unit}, but the CRS is in {other}. Nothing was converted: check CRS.</source>
    <translation>表头中 x 的单位是 {unit}，但坐标参照系的单位是 {other}。未做任何换算：请检查 CRS。</translation></message>
  <message><source>Memory limit (MB)</source>
    <translation>内存上限 (MB)</translation></message>
  <message><source>A grid that needs more is solved in tiles. If empty, a safe share of the free memory.</source>
    <translation>需要更多内存的格网将分块求解。留空则取空闲内存中稳妥的一部分。</translation></message>
  <message><source>Dask scheduler</source>
    <translation>Dask 调度器</translation></message>
  <message><source>The address of a running scheduler, such as tcp://host:8786. If empty, tiles are solved here.</source>
    <translation>正在运行的调度器地址，如 tcp://host:8786。留空则在本机求解各分块。</translation></message>
  <message><source>Level tracks</source>
    <translation>调平测线</translation></message>
  <message><source>Use this before gridding when survey lines or cruises disagree. It finds where tracks cross, takes off each track's constant error, gives each a sigma, and marks the suspect ones. Fit the output with z as the value field, sigma as the sigma field and track as the track field.</source>
    <translation>测线或航次之间不一致时，请在网格化之前使用。它会找出测线交点，消除每条测线的常值误差，为每条测线给出 sigma，并标记可疑测线。拟合其输出时，以 z 为数值字段、sigma 为 Sigma 字段、track 为测线字段。</translation></message>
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
  <message><source>Smoothing (r)</source>
    <translation>平滑度 (r)</translation></message>
  <message><source>The weight of smoothness against the data. If empty, automatic in two steps, and otherwise 1.</source>
    <translation>平滑性相对于数据的权重。留空时，两步法自动确定，其他为 1。</translation></message>
  <message><source>Smoothing where data are densest</source>
    <translation>数据最密处的平滑度</translation></message>
  <message><source>Only for smoothing by data density. If empty, 20.</source>
    <translation>仅用于按数据密度平滑。留空则为 20。</translation></message>
  <message><source>Target of the bump statistic</source>
    <translation>凹凸统计量的目标值</translation></message>
  <message><source>Guides the automatic smoothing. A lower target smooths more.</source>
    <translation>用于引导自动平滑。目标值越低越平滑。</translation></message>
  <message><source>Tension</source>
    <translation>张力</translation></message>
  <message><source>From 0, a thin plate, to 1, a membrane. Damps overshoot.</source>
    <translation>0 为薄板，1 为薄膜。可抑制过冲。</translation></message>
  <message><source>Stiffness</source>
    <translation>刚度</translation></message>
  <message><source>The weight of third differences. About 1 carries ridges and valleys further into gaps.</source>
    <translation>三阶差分的权重。取 1 左右可使山脊和山谷更深地延伸到空白区。</translation></message>
  <message><source>Preliminary surface</source>
    <translation>初步曲面</translation></message>
  <message><source>The surface after the first step.</source>
    <translation>第一步之后的曲面。</translation></message>
  <message><source>Bump map</source>
    <translation>凹凸图</translation></message>
  <message><source>1 where the Gaussian curvature is positive, else 0.</source>
    <translation>高斯曲率为正处为 1，否则为 0。</translation></message>
  <message><source>Smoothing used</source>
    <translation>所用平滑度</translation></message>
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
  <message><source>Features used</source>
    <translation>使用的要素数</translation></message>
  <message><source>Features skipped</source>
    <translation>跳过的要素数</translation></message>
  <message><source>Covariates</source>
    <translation>协变量</translation></message>
  <message><source>Driving raster</source>
    <translation>驱动栅格</translation></message>
  <message><source>The same quantity everywhere, but coarse or biased, such as a satellite DEM or a climate model.</source>
    <translation>覆盖全区的同一物理量，但较粗糙或有偏差，如卫星 DEM 或气候模式。</translation></message>
  <message><source>Rasters that the values follow, such as elevation for temperature.</source>
    <translation>数值随之变化的栅格，如气温所依赖的高程。</translation></message>
  <message><source>Soundings, spot heights, picks or stations.</source>
    <translation>测深点、高程点、拾取点或测站。</translation></message>
  <message><source>Value field</source>
    <translation>数值字段</translation></message>
  <message><source>The points' values. If empty, the geometry's Z is used.</source>
    <translation>点的数值。留空则使用几何的 Z 值。</translation></message>
  <message><source>Joins points, in layer order, into tracks, which then count by length. A long jump breaks a track.</source>
    <translation>按图层顺序将点连成测线，测线按长度计权。长距离跳跃会使测线断开。</translation></message>
  <message><source>Sigma field</source>
    <translation>Sigma 字段</translation></message>
  <message><source>Each point's standard error. Weights are 1 / sigma².</source>
    <translation>每个点的标准误差。权重为 1 / sigma²。</translation></message>
  <message><source>Contours or tracklines</source>
    <translation>等值线或测线</translation></message>
  <message><source>Lines as data, alone or with the other inputs.</source>
    <translation>作为数据的线，可单独使用或与其他输入合用。</translation></message>
  <message><source>Value field of the lines</source>
    <translation>线的数值字段</translation></message>
  <message><source>Each contour's value. If empty, the Z of each vertex is used.</source>
    <translation>每条等值线的数值。留空则使用各顶点的 Z 值。</translation></message>
  <message><source>Raster data</source>
    <translation>栅格数据</translation></message>
  <message><source>Gridded data or patches. NoData is no data.</source>
    <translation>格网数据或局部数据块。NoData 表示没有数据。</translation></message>
  <message><source>Boundary</source>
    <translation>边界</translation></message>
  <message><source>Polygons, which may have holes. The surface ends at their edge.</source>
    <translation>多边形，可以有洞。曲面止于其边缘。</translation></message>
  <message><source>Lines across which the value jumps, or fault polygons, whose inside is NoData.</source>
    <translation>数值发生跳变的线，或内部为 NoData 的断层多边形。</translation></message>
  <message><source>Creases</source>
    <translation>坡折线</translation></message>
  <message><source>Lines along which only the slope breaks.</source>
    <translation>仅坡度发生突变的线。</translation></message>
  <message><source>In the units of the output's CRS. If empty, from the data's spacing.</source>
    <translation>使用输出坐标参照系的单位。留空则按数据间距确定。</translation></message>
  <message><source>Cell size</source>
    <translation>像元大小</translation></message>
  <message><source>The area of the output. Data outside it still shape the surface. If empty, that of the data.</source>
    <translation>输出的区域。区域外的数据仍会影响曲面。留空则为数据的范围。</translation></message>
  <message><source>Value at the boundary</source>
    <translation>边界上的数值</translation></message>
  <message><source>Pins the boundary's edge, as at a shore.</source>
    <translation>固定边界上的数值，如岸线处。</translation></message>
  <message><source>If empty, that of the first input.</source>
    <translation>留空则与第一个输入相同。</translation></message>
  <message><source>Lowest value allowed</source>
    <translation>允许的最小值</translation></message>
  <message><source>The surface is cut off below this value.</source>
    <translation>低于此值的曲面将被截断。</translation></message>
  <message><source>Highest value allowed</source>
    <translation>允许的最大值</translation></message>
  <message><source>The surface is cut off above this value.</source>
    <translation>高于此值的曲面将被截断。</translation></message>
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
  <message><source>{name} is a table with no geometry. Make a layer of it first, with “Import XYZ text”.</source>
    <translation>{name} 是没有几何的表。请先用“导入 XYZ 文本”将其制成图层。</translation></message>
  <message><source>Every Z of the points is 0. If the values are in a field, choose that field.</source>
    <translation>所有点的 Z 值都是 0。若数值在某个字段中，请选择该字段。</translation></message>
  <message><source>{name}: {used} of its {count} features have a usable geometry.</source>
    <translation>{name}：其 {count} 个要素中有 {used} 个具有可用的几何。</translation></message>
  <message><source>{layer} has no field “{name}”. Choose one of: {fields}.</source>
    <translation>{layer} 没有字段“{name}”。请从以下字段中选择：{fields}。</translation></message>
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
  <message><source>Use this when fault detection asks for scikit-image, or to see which packages TerraFit has. It can download scikit-image and triangle into your QGIS profile. That needs no administrator's rights, and changes none of QGIS's own packages.</source>
    <translation>当断层检测需要 scikit-image，或要查看 TerraFit 有哪些软件包时使用。它可将 scikit-image 和 triangle 下载到您的 QGIS 用户配置中。无需管理员权限，也不会更改 QGIS 自带的软件包。</translation></message>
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
  <message><source>The differences have no values. Choose the field that holds them, in {field}.</source>
    <translation>差值没有数值。请在 {field} 中选择存放差值的字段。</translation></message>
  <message><source>Fit rates and differences (SPAA)</source>
    <translation>拟合速率与差值 (SPAA)</translation></message>
  <message><source>Use this for a few absolute values, such as uplift rates at tide gauges or GNSS stations, with many measured differences, such as relevelled lines. Both go into one weighted adjustment of polynomial patches that join smoothly. At least one point value is needed, to fix the level. Look for blunders in the standardised residuals, and at the standard error before trusting the surface far from data.</source>
    <translation>适用于少量绝对值（如验潮站或 GNSS 站的抬升速率）加大量实测差值（如复测水准路线）的情形。两者一起参与光滑衔接的多项式分片的加权平差。至少需要一个点值来确定基准。请在标准化残差中查找粗差，并在采信远离数据处的曲面之前查看标准误差。</translation></message>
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
  <message><source>The weight of smoothness, on the area scaled to a unit square. If empty, by cross-validation.</source>
    <translation>区域缩放为单位正方形后平滑性的权重。留空则由交叉验证确定。</translation></message>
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
  <message><source>No cell of the output has a value: all lie outside the boundary, or in blocks with no data. Check the extent and the boundary, or use a smaller cell size.</source>
    <translation>输出中没有任何像元有值：它们都在边界之外或在没有数据的区块内。请检查范围和边界，或减小像元大小。</translation></message>
  <message><source>the file is incomplete</source>
    <translation>文件不完整</translation></message>
  <message><source>{name} (relief)</source>
    <translation>{name}（晕渲）</translation></message>
  <message><source>Zero</source>
    <translation>零值线</translation></message>
  <message><source>Contour</source>
    <translation>等值线</translation></message>
  <message><source>Track</source>
    <translation>测线</translation></message>
  <message><source>Suspect track</source>
    <translation>可疑测线</translation></message>
  <message><source>Finding faults needs the Python package scikit-image, which is not installed. Run TerraFit's set-up (terrafit:setup) with INSTALL ticked, then try again.</source>
    <translation>查找断层需要 Python 软件包 scikit-image，但它尚未安装。请勾选 INSTALL 运行 TerraFit 的安装工具 (terrafit:setup)，然后重试。</translation></message>
  <message><source>No faults were found: that takes at least {count} data, not all in one line and not all of one value.</source>
    <translation>未找到断层：至少需要 {count} 个数据，且不能全部共线或数值全部相同。</translation></message>
  <message><source>No faults were found. To look for fainter ones, raise the sensitivity of “Detect faults”.</source>
    <translation>未找到断层。要查找更微弱的断层，请提高“检测断层”的灵敏度。</translation></message>
  <message><source>Faults found: {count}, in data about {spacing:.3g} apart.</source>
    <translation>找到 {count} 条断层，数据间距约为 {spacing:.3g}。</translation></message>
  <message><source>Finding faults in these data needs about {needed:,.1f} GB of memory, and {free:,.1f} GB can be used. Clip or thin the data first.</source>
    <translation>在这些数据中查找断层约需 {needed:,.1f} GB 内存，而可用的只有 {free:,.1f} GB。请先裁剪或抽稀数据。</translation></message>
  <message><source>The mesh must be triangles that meet edge to edge and do not overlap. Make one with “Mesh around faults”, or leave it empty.</source>
    <translation>三角网必须由边边相接且互不重叠的三角形组成。请用“绕断层剖分三角网”生成，或留空。</translation></message>
  <message><source>Triangles of the mesh cross a fault or a crease. Make the mesh with the same faults, or leave it empty.</source>
    <translation>三角网中有三角形跨越断层或坡折线。请用相同的断层生成三角网，或留空。</translation></message>
  <message><source>The boundary leaves no area to mesh. Check it against the extent.</source>
    <translation>边界内没有可剖分的区域。请对照范围检查边界。</translation></message>
  <message><source>The boundary encloses no part of the area. Check that it has polygons, and that its CRS is right.</source>
    <translation>边界未包含区域的任何部分。请检查它是否含有多边形，以及坐标参照系是否正确。</translation></message>
  <message><source>The faults, creases or boundary run too close together to be meshed. Simplify them, or snap together the lines that nearly coincide.</source>
    <translation>断层、坡折线或边界彼此过近，无法剖分。请将其简化，或将几乎重合的线捕捉到一起。</translation></message>
  <message><source>The points' arrays differ in length. Give one value of each for every point.</source>
    <translation>点的各数组长度不同。每个数组都应为每个点提供一个值。</translation></message>
  <message><source>A line has no values. Give each line as rows of x, y and z.</source>
    <translation>有一条线没有数值。请以 x、y、z 的行给出每条线。</translation></message>
  <message><source>{count} values are exactly {value:g}, far from all the others. If that stands for no data, filter those features out or set them to NULL: they were taken for real values.</source>
    <translation>有 {count} 个值恰为 {value:g}，与其他值相差很远。若它表示无数据，请滤除这些要素或将其设为 NULL：它们已被当作真实数值。</translation></message>
  <message><source>A raster has cells of exactly {value:g}, far from all the others, which were taken for real values. If that stands for no data, set it as the layer's NoData value.</source>
    <translation>某个栅格中有像元的值恰为 {value:g}，远离其他所有值，已被当作真实值。如果它表示无数据，请将其设为该图层的 NoData 值。</translation></message>
  <message><source>The differences' arrays do not match. Give a start (x, y) and an end (x, y) for every value.</source>
    <translation>差值的各数组不匹配。请为每个值给出起点 (x, y) 和终点 (x, y)。</translation></message>
  <message><source>{name} is {value:g}. Give a value from {low:g} to {high:g}.</source>
    <translation>{name} 为 {value:g}。请给出 {low:g} 到 {high:g} 之间的值。</translation></message>
  <message><source>{name} cannot be of type {kind}. Give {example}.</source>
    <translation>{name} 不能是 {kind} 类型。请传入 {example}。</translation></message>
  <message><source>Contour interval chosen from the relief: {interval:g}</source>
    <translation>按起伏选定的等值距：{interval:g}</translation></message>
  <message><source>A contour interval of {interval:g} is too small for this relief. Use {least:g} or more.</source>
    <translation>等值距 {interval:g} 对此起伏而言太小。请使用 {least:g} 或更大的值。</translation></message>
  <message><source>Reading and writing files needs GDAL's Python bindings. Install them with your package manager (python3-gdal on Debian, gdal with conda), or work with arrays.</source>
    <translation>读写文件需要 GDAL 的 Python 绑定。请用包管理器安装（Debian 上为 python3-gdal，conda 中为 gdal），或改用数组。</translation></message>
  <message><source>Could not write {name}: {reason}. Check that the disk has room and that the folder can be written to, or choose another file.</source>
    <translation>无法写入 {name}：{reason}。请检查磁盘空间是否足够、文件夹是否可写，或另选文件。</translation></message>
  <message><source>Could not read {name}: {reason}. Check that the file is whole.</source>
    <translation>无法读取 {name}：{reason}。请检查文件是否完整。</translation></message>
  <message><source>In the field “{name}”, the comma in “{value}” may mark decimals or thousands. Convert the field to numbers with the field calculator.</source>
    <translation>在字段“{name}”中，“{value}”里的逗号可能是小数点，也可能是千位分隔符。请用字段计算器将该字段转换为数字。</translation></message>
  <message><source>The raster has no band {band}. Choose a band from 1 to {count}.</source>
    <translation>栅格没有波段 {band}。请选择 1 到 {count} 之间的波段。</translation></message>
  <message><source>A surface cannot be stored in a .{extension} file. Name the output .tif, .nc or .asc.</source>
    <translation>曲面不能存为 .{extension} 文件。请将输出命名为 .tif、.nc 或 .asc。</translation></message>
  <message><source>The disk is too full: the grid needs up to {needed:,.0f} MB, and {free:,.0f} MB are free. Make room, choose another folder, or use a cell size of {size:g}.</source>
    <translation>磁盘空间不足：格网最多需要 {needed:,.0f} MB，而空闲空间为 {free:,.0f} MB。请腾出空间、另选文件夹，或使用像元大小 {size:g}。</translation></message>
  <message><source>{name} is a folder or is read-only. Choose another name for the output.</source>
    <translation>{name} 是文件夹或为只读。请为输出另选名称。</translation></message>
  <message><source>the layer could not be copied in</source>
    <translation>无法将图层复制进去</translation></message>
  <message><source>{name} is a workbook or an archive, not text. Save it as CSV, or unpack it.</source>
    <translation>{name} 是工作簿或压缩包，不是文本。请另存为 CSV，或将其解压。</translation></message>
  <message><source>{name} is not a text file. Add it to QGIS as a layer, or export it as CSV. If it is text, name its encoding in ENCODING.</source>
    <translation>{name} 不是文本文件。请将其作为图层添加到 QGIS，或导出为 CSV。若它确是文本，请在 ENCODING 中指明编码。</translation></message>
  <message><source>The file is not all valid UTF-8, and was read as {encoding}. If its letters come out wrong, name its code page in ENCODING, such as cp1250, cp1251 or gbk.</source>
    <translation>文件并非全是有效的 UTF-8，已按 {encoding} 读取。若出现乱码，请在 ENCODING 中指明代码页，如 cp1250、cp1251 或 gbk。</translation></message>
  <message><source>Line {line} is longer than {limit:,} characters. Save the file with one point on each line.</source>
    <translation>第 {line} 行超过 {limit:,} 个字符。请按每行一个点保存文件。</translation></message>
  <message><source>{name} is a gzip file that is cut short or damaged. Copy or download it again.</source>
    <translation>{name} 是不完整或已损坏的 gzip 文件。请重新复制或下载。</translation></message>
  <message><source>{name} holds more text than fits in memory. Split it into files of up to {size:,.0f} MB.</source>
    <translation>{name} 的文本超出内存容量。请将其拆分为不超过 {size:,.0f} MB 的文件。</translation></message>
  <message><source>{name} is not valid {encoding} at byte {byte:,}. Check that the file is whole, and that ENCODING is right or empty.</source>
    <translation>{name} 在第 {byte:,} 字节处不是有效的 {encoding}。请检查文件是否完整，以及 ENCODING 是否正确或为空。</translation></message>
  <message><source>“{encoding}” is not a known encoding. Give one such as utf-8, cp1252 or cp1251.</source>
    <translation>“{encoding}”不是已知的编码。请给出 utf-8、cp1252 或 cp1251 之类的编码。</translation></message>
  <message><source>The file has no rows of data. Check that it is the right one, and that it is whole.</source>
    <translation>文件中没有数据行。请检查文件是否选对、是否完整。</translation></message>
  <message><source>No rows with numbers for x, y and z were found: line {line} is “{text}”. Each row needs three plain numbers, with any degrees as decimals. If it has them, give the character between them in DELIMITER.</source>
    <translation>未找到 x、y、z 均为数字的行：第 {line} 行为“{text}”。每行需要三个普通数字，度数须为十进制。若已如此，请在 DELIMITER 中给出它们之间的字符。</translation></message>
  <message><source>DELIMITER is “{text}”. Give one character, such as ; or |, or the word tab or space.</source>
    <translation>DELIMITER 为“{text}”。请给出一个字符（如 ; 或 |），或单词 tab 或 space。</translation></message>
  <message><source>X_COLUMN, Y_COLUMN and Z_COLUMN must name three different columns.</source>
    <translation>X_COLUMN、Y_COLUMN 和 Z_COLUMN 必须是三个不同的列。</translation></message>
  <message><source>{parameter} is “{name}”, but the file has no such column. Give a name or a number: {columns}.</source>
    <translation>{parameter} 为“{name}”，但文件中没有该列。请给出列名或列号：{columns}。</translation></message>
  <message><source>Too few columns hold plain numbers for x, y and z. The columns are: {columns}. Check the file, or set DELIMITER, X_COLUMN, Y_COLUMN and Z_COLUMN.</source>
    <translation>含普通数字的列不足以作为 x、y 和 z。各列为：{columns}。请检查文件，或设置 DELIMITER、X_COLUMN、Y_COLUMN 和 Z_COLUMN。</translation></message>
  <message><source>It is not clear which of these columns to use for {axes}: {columns}. Give a name or a number in {parameters}.</source>
    <translation>无法确定 {axes} 应使用以下哪一列：{columns}。请在 {parameters} 中给出列名或列号。</translation></message>
  <message><source>Line {line} is a second header, with the columns in another order. Split the file there, and import each part.</source>
    <translation>第 {line} 行是第二个表头，且列的顺序不同。请在此处拆分文件并分别导入。</translation></message>
  <message><source>In column {column}, “{value}” was read as {number:g}, since the other columns mark decimals with “{mark}”. If that is wrong, set DECIMAL_MARK.</source>
    <translation>在列 {column} 中，“{value}”被读作 {number:g}，因为其他列以“{mark}”作小数点。若有误，请设置 DECIMAL_MARK。</translation></message>
  <message><source>In column {column}, the mark in “{value}” may stand for decimals or for thousands. Choose the file's decimal mark in DECIMAL_MARK.</source>
    <translation>在列 {column} 中，“{value}”里的符号可能是小数点，也可能是千位分隔符。请在 DECIMAL_MARK 中选择文件的小数点符号。</translation></message>
  <message><source>The point in “{value}” was read as a decimal mark. If it marks thousands, set DECIMAL_MARK.</source>
    <translation>“{value}”中的句点被读作小数点。若它是千位分隔符，请设置 DECIMAL_MARK。</translation></message>
  <message><source>The decimal mark must be a point or a comma. Leave it empty to have it worked out.</source>
    <translation>小数点符号必须是句点或逗号。留空则自动判断。</translation></message>
  <message><source>The header on line {line} (“{text}”) does not line up with the {count} columns of the rows. If commas both separate values and mark decimals, save the file with semicolons. Otherwise give X_COLUMN, Y_COLUMN and Z_COLUMN by number.</source>
    <translation>第 {line} 行的表头（“{text}”）与数据行的 {count} 列对不上。若逗号既分隔数值又作小数点，请改用分号保存文件。否则请用列号指定 X_COLUMN、Y_COLUMN 和 Z_COLUMN。</translation></message>
  <message><source>spaces</source>
    <translation>空格</translation></message>
  <message><source>tabs</source>
    <translation>制表符</translation></message>
  <message><source>Read as {encoding}, with {delimiter} between values and “{mark}” as the decimal mark.</source>
    <translation>按 {encoding} 读取，数值以{delimiter}分隔，小数点符号为“{mark}”。</translation></message>
  <message><source>The header is on line {header}.</source>
    <translation>表头在第 {header} 行。</translation></message>
  <message><source>There is no header.</source>
    <translation>没有表头。</translation></message>
  <message><source>The data start on line {line}, and have {comments} comments and {segments} segment lines.</source>
    <translation>数据从第 {line} 行开始，含 {comments} 条注释和 {segments} 个分段行。</translation></message>
  <message><source>x is column {x}, y is column {y} and z is column {z}.</source>
    <translation>x 为列 {x}，y 为列 {y}，z 为列 {z}。</translation></message>
  <message><source>{columns} They were taken in order: if that is wrong, set X_COLUMN, Y_COLUMN and Z_COLUMN.</source>
    <translation>{columns}这些列是按顺序选取的：若有误，请设置 X_COLUMN、Y_COLUMN 和 Z_COLUMN。</translation></message>
  <message><source>z keeps the unit and the sign that it has in the file.</source>
    <translation>z 保持其在文件中的单位和符号。</translation></message>
  <message><source>No row has numbers for all of x, y and z: the first has “{values}”. Check X_COLUMN, Y_COLUMN and Z_COLUMN, and give any degrees as decimals.</source>
    <translation>没有哪一行的 x、y、z 都是数字：第一行为“{values}”。请检查 X_COLUMN、Y_COLUMN 和 Z_COLUMN，并以十进制给出度数。</translation></message>
  <message><source>The columns are longitude and latitude, but the CRS is not in degrees. Set CRS to the one that the file is in, such as EPSG:4326, and reproject the layer afterwards.</source>
    <translation>这些列是经度和纬度，但坐标参照系的单位不是度。请将 CRS 设为文件所用的坐标参照系（如 EPSG:4326），之后再重投影图层。</translation></message>
  <message><source>x and y are small enough to be degrees. If they are, set CRS to one such as EPSG:4326.</source>
    <translation>x 和 y 很小，可能是度。若是，请将 CRS 设为 EPSG:4326 之类。</translation></message>
  <message><source>y is {y:.10g}, which is no latitude. If latitude comes first, set X_COLUMN to {b} and Y_COLUMN to {a}.</source>
    <translation>y 为 {y:.10g}，不可能是纬度。若纬度在前，请将 X_COLUMN 设为 {b}，Y_COLUMN 设为 {a}。</translation></message>
  <message><source>The CRS is in degrees, but ({x:.10g}, {y:.10g}) is off the globe. Set CRS to the file's real one.</source>
    <translation>坐标参照系的单位是度，但 ({x:.10g}, {y:.10g}) 不在地球范围内。请将 CRS 设为文件实际的坐标参照系。</translation></message>
  <message><source>Column {column} seems to count west or south as positive, but was read as east or north. If so, change its sign in the file.</source>
    <translation>列 {column} 似乎以西或南为正，但已按东或北读取。若确如此，请在文件中改变其符号。</translation></message>
  <message><source>Nothing in the file says which column is the longitude, so the first was taken. If latitude comes first, set X_COLUMN and Y_COLUMN.</source>
    <translation>文件未说明哪一列是经度，因此取了第一列。若纬度在前，请设置 X_COLUMN 和 Y_COLUMN。</translation></message>
  <message><source>{count} longitudes past 180° were brought into −180° to 180°.</source>
    <translation>已将 {count} 个超过 180° 的经度换算到 −180° 至 180°。</translation></message>
  <message><source>{skipped} of {count} rows were skipped: they have no usable x, y or z, or the wrong number of fields. See lines {lines}.</source>
    <translation>{count} 行中跳过了 {skipped} 行：它们没有可用的 x、y 或 z，或字段数不对。见第 {lines} 行。</translation></message>
  <message><source>The name “{old}” is taken, so that column is called “{new}”.</source>
    <translation>名称“{old}”已被占用，因此该列改名为“{new}”。</translation></message>
  <message><source>The lowest value allowed is above the highest. Swap them, or leave one empty.</source>
    <translation>允许的最小值大于最大值。请将两者对调，或将其中一个留空。</translation></message>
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
  <message><source>The area covers most of the globe, so it is fitted in plain degrees, not with true distances. For those, grid one ocean or continent at a time.</source>
    <translation>区域覆盖了地球的大部分，因此直接按度拟合，而非按真实距离。若需真实距离，请每次只处理一个大洋或大陆。</translation></message>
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
  <message><source>The grid is too large: {columns:,} × {rows:,} cells, where the limit is {limit:,} and memory or disk may allow fewer. A cell size of {size:g} would fit; or set a smaller extent.</source>
    <translation>格网过大：{columns:,} × {rows:,} 个像元，而上限为 {limit:,}，内存或磁盘允许的可能更少。像元大小取 {size:g} 即可容纳；或缩小范围。</translation></message>
  <message><source>The grid is too large for memory: {columns:,} × {rows:,} cells need about {needed:,.1f} GB, and {free:,.1f} GB can be used. A cell size of {size:g} would fit; or set a smaller extent, or use terrafit:odetlap, which works in tiles.</source>
    <translation>格网超出内存容量：{columns:,} × {rows:,} 个像元约需 {needed:,.1f} GB，而可用的只有 {free:,.1f} GB。像元大小取 {size:g} 即可容纳；或缩小范围，或改用可分块计算的 terrafit:odetlap。</translation></message>
  <message><source>The data have {count:,} points or cells, and the limit is {limit:,}. Thin them, or split the area.</source>
    <translation>数据有 {count:,} 个点或像元，而上限为 {limit:,}。请抽稀数据，或拆分区域。</translation></message>
  <message><source>The lines are {count:,.0f} cells long in all, and the limit is {limit:,}. A cell size of {size:g} would fit; or clip the lines to the area.</source>
    <translation>线的总长为 {count:,.0f} 个像元，而上限为 {limit:,}。像元大小取 {size:g} 即可容纳；或将线裁剪到区域内。</translation></message>
  <message><source>That would take {count:,} elements or more, and the limit is {limit:,}. Ask for fewer, or simplify the faults and the boundary.</source>
    <translation>这需要 {count:,} 个或更多单元，而上限为 {limit:,}。请减少单元数，或简化断层和边界。</translation></message>
  <message><source>The spline is too large for memory: with these data, about {count:,} elements would fit. Ask for fewer, thin the data, or use ODETLAP.</source>
    <translation>样条超出内存容量：对这些数据，约可容纳 {count:,} 个单元。请减少单元数、抽稀数据，或改用 ODETLAP。</translation></message>
  <message><source>fewer than {count} places have data, too few to compare methods</source>
    <translation>有数据的位置少于 {count} 个，不足以比较各方法</translation></message>
  <message><source>the lowest mean error on {count:,} held-out samples, holding out {what}</source>
    <translation>在 {count:,} 个留出样本上平均误差最小，留出的是{what}</translation></message>
  <message><source>{place}. Mean error {mean:.4g}, RMS {rms:.4g}: {name}</source>
    <translation>{place}. 平均误差 {mean:.4g}，均方根 {rms:.4g}：{name}</translation></message>
  <message><source>Chosen: {method}, for {reason}.</source>
    <translation>已选择 {method}，理由：{reason}。</translation></message>
  <message><source>The data are too few for a regression: each covariate needs {count}. Add data, or drop a covariate.</source>
    <translation>数据太少，无法回归：每个协变量需要 {count} 个数据。请补充数据，或去掉一个协变量。</translation></message>
  <message><source>The covariate “{name}” is constant at the data, so it explains nothing. Leave it out.</source>
    <translation>协变量“{name}”在数据点处为常数，起不到解释作用。请将其去掉。</translation></message>
  <message><source>The raster “{name}” misses the area: it has no values there. Check its extent and its CRS.</source>
    <translation>栅格“{name}”未覆盖该区域：它在此处没有数值。请检查其范围和坐标参照系。</translation></message>
  <message><source>The raster “{name}” covers only {share:.0%} of the area. Elsewhere it was filled in smoothly.</source>
    <translation>栅格“{name}”只覆盖区域的 {share:.0%}。其余部分已平滑填补。</translation></message>
  <message><source>Mean error on held-out data: {start:.4g} at the start, {end:.4g} after {count} Gauss passes.</source>
    <translation>留出数据的平均误差：开始时为 {start:.4g}，{count} 次高斯迭代后为 {end:.4g}。</translation></message>
  <message><source>enough to pass close to the samples</source>
    <translation>足以使曲面贴近样本</translation></message>
  <message><source>as many as lower the error on held-out data, within the tolerance</source>
    <translation>在容差范围内，迭代到留出数据的误差不再降低为止</translation></message>
  <message><source>for the starting surface, by cross-validation</source>
    <translation>用于初始曲面，由交叉验证确定</translation></message>
  <message><source>the data are too few to choose by</source>
    <translation>数据太少，无法据以选择</translation></message>
  <message><source>the regression coefficient of “{name}”</source>
    <translation>“{name}”的回归系数</translation></message>
  <message><source>The inputs span no area to mesh. Give an extent, a boundary, or points not in one line.</source>
    <translation>输入构不成可剖分的区域。请给出范围、边界或不共线的点。</translation></message>
  <message><source>{count:,} triangles in {patches} patches, made with {library}. The smallest angle is {angle:.1f}°.</source>
    <translation>{patches} 个分片中共 {count:,} 个三角形，由 {library} 生成。最小角为 {angle:.1f}°。</translation></message>
  <message><source>a usual value for surveys</source>
    <translation>测量中的常用值</translation></message>
  <message><source>The data are contours, which two steps smooth like ship tracks. To keep their detail, choose one step.</source>
    <translation>数据是等值线，两步法会把它们当作航迹来平滑。若要保留细节，请选择一步法。</translation></message>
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
  <message><source>halved from the data's length for as long as the variance factor gained</source>
    <translation>从数据的长度起不断减半，直到方差因子不再改善</translation></message>
  <message><source>the best by the variance factor, and lower in patches that need less</source>
    <translation>按方差因子取最优，所需较低的分片取较低值</translation></message>
  <message><source>so few data fix only a plane</source>
    <translation>数据太少，只能确定一个平面</translation></message>
  <message><source>the data are too few, or too plain, to choose by</source>
    <translation>数据太少或太简单，无法据以选择</translation></message>
  <message><source>chosen by cross-validation, holding out {what}</source>
    <translation>由交叉验证确定，留出的是{what}</translation></message>
  <message><source>Argyris triangles follow both faults and data</source>
    <translation>Argyris 三角形能同时贴合断层和数据</translation></message>
  <message><source>from the number of data</source>
    <translation>按数据量确定</translation></message>
  <message><source>Rectangles cannot follow faults, creases or a mesh. Choose Argyris triangles.</source>
    <translation>矩形无法贴合断层、坡折线或三角网。请选择 Argyris 三角形。</translation></message>
  <message><source>With rectangles, a boundary or fault polygons only mask the surface. To break it, choose Argyris triangles.</source>
    <translation>使用矩形时，边界或断层多边形只对曲面起掩膜作用。要使曲面断开，请选择 Argyris 三角形。</translation></message>
  <message><source>The raster must be a 2-D array of real numbers. Give one band at a time.</source>
    <translation>栅格必须是二维实数数组。请每次提供一个波段。</translation></message>
  <message><source>The raster is all NoData, so there is nothing to fill from. Check its band and its NoData value.</source>
    <translation>栅格全为 NoData，没有可用于填补的数据。请检查其波段和 NoData 值。</translation></message>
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
  <message><source>The report needs Matplotlib. Install it, or leave the report out.</source>
    <translation>报告需要 Matplotlib。请安装它，或不输出报告。</translation></message>
  <message><source>whole lines or stretches of track</source>
    <translation>整条线或测线段</translation></message>
  <message><source>single points</source>
    <translation>单个点</translation></message>
  <message><source>blocks as wide as the gaps in the data</source>
    <translation>与数据空白同宽的区块</translation></message>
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
  <message><source>{columns:,} × {rows:,} cells of {size:g}</source>
    <translation>{columns:,} × {rows:,} 个像元，大小为 {size:g}</translation></message>
  <message><source>Grid</source>
    <translation>格网</translation></message>
  <message><source>Residuals: observed less fitted. Red data lie above the surface.</source>
    <translation>残差：观测值减拟合值。红色数据位于曲面之上。</translation></message>
  <message><source>Standard error. The truth should lie within twice this of the surface in 19 places of 20.</source>
    <translation>标准误差。20 处中应有 19 处的真值与曲面之差在其两倍以内。</translation></message>
  <message><source>Shaded relief, with the data as dots and breaks as red lines.</source>
    <translation>晕渲图，圆点为数据，红线为间断线。</translation></message>
  <message><source>How far to trust it</source>
    <translation>可信程度</translation></message>
  <message><source>The count of residuals by size. The end bars hold all that lie beyond.</source>
    <translation>按大小统计的残差个数。两端的柱包含所有超出范围的残差。</translation></message>
  <message><source>Methods tried</source>
    <translation>尝试过的方法</translation></message>
  <message><source>Rank</source>
    <translation>排名</translation></message>
  <message><source>Settings</source>
    <translation>设置</translation></message>
  <message><source>as given</source>
    <translation>按给定值</translation></message>
  <message><source>Setting</source>
    <translation>设置项</translation></message>
  <message><source>Why</source>
    <translation>原因</translation></message>
  <message><source>What was skipped, and warnings</source>
    <translation>跳过的内容和警告</translation></message>
  <message><source>Nothing.</source>
    <translation>无。</translation></message>
  <message><source>TerraFit surface report</source>
    <translation>TerraFit 曲面报告</translation></message>
  <message><source>the data leave no gaps, or no relief, in which stripes could show</source>
    <translation>数据中没有可能显现条纹的空白或起伏</translation></message>
  <message><source>no smoothing hides the data's footprint, and more would gain little</source>
    <translation>任何平滑都无法消除数据痕迹，再增加也收效甚微</translation></message>
  <message><source>the tracks no longer show, though the bump statistic is above its target</source>
    <translation>测线已不可见，尽管凹凸统计量仍高于目标值</translation></message>
  <message><source>the least at which both the footprint and the bump statistic are met</source>
    <translation>同时满足数据痕迹和凹凸统计量要求的最小值</translation></message>
  <message><source>The standard error is learnt from held-out data, which takes at least {count} points in different places. Add data, or leave that output empty.</source>
    <translation>标准误差由留出数据估计，至少需要 {count} 个位置不同的点。请补充数据，或将该输出留空。</translation></message>
  <message><source>The standard error was calibrated on {count:,} held-out samples.</source>
    <translation>标准误差已用 {count:,} 个留出样本校准。</translation></message>
  <message><source>{count} sigmas are zero or less (the first is {value:g}). A sigma is a standard error and must be positive: correct those features, or filter them out.</source>
    <translation>有 {count} 个 sigma 小于或等于零（第一个为 {value:g}）。sigma 是标准误差，必须为正：请更正或滤除这些要素。</translation></message>
  <message><source>The adjustment cannot be solved: the sigmas differ too widely. Check them, and their units.</source>
    <translation>平差无法求解：各 sigma 相差过大。请检查它们及其单位。</translation></message>
  <message><source>The solver did not converge. Raise the smoothing, add a little tension, or narrow the range of the sigmas.</source>
    <translation>求解器未收敛。请提高平滑度、略加张力，或缩小 sigma 的范围。</translation></message>
  <message><source>That would take {count:,.0f} patches, which is too many to adjust at once. Give a larger patch size (in the units of the output's CRS) or a lower degree, or leave both empty.</source>
    <translation>这需要 {count:,.0f} 个分片，太多而无法一次平差。请增大分片大小（使用输出坐标参照系的单位）或降低次数，或将两者都留空。</translation></message>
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
  <message><source>In {count} blocks the data are fewer than three points, or lie in one line, and fix no slope across it. The surface is kept level that way: add data off the line to tilt it.</source>
    <translation>有 {count} 个区块的数据少于三个点或共线，无法确定横向坡度。曲面在该方向上保持水平：要使其倾斜，请在线外补充数据。</translation></message>
  <message><source>{count} void cells stay NoData: they lie inside fault polygons, or faults cut them off from every valid cell. To fill them, shorten or remove those faults.</source>
    <translation>有 {count} 个空洞像元保持为 NoData：它们位于断层多边形内，或被断层与所有有效像元隔开。要填补它们，请缩短或去掉这些断层。</translation></message>
</context>
</TS>
