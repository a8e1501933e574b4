<!-- Yamcs's own decoders and encoders, and its other ways to send a value. -->
<SpaceSystem name="Algorithms" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U4" signed="false"><IntegerDataEncoding sizeInBits="4"/></IntegerParameterType>
      <BinaryParameterType name="Tagged">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="TaggedCoder"><AlgorithmText language="java">org.yamcs.algo.LeadingSizeBinaryDecoder(16)</AlgorithmText></FromBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="Nibbled">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="NibbledCoder"><AlgorithmText language="java">org.yamcs.algo.LeadingSizeBinaryDecoder(4)</AlgorithmText></FromBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="Rest">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="RestCoder"><AlgorithmText language="java">org.yamcs.algo.RemainingBinaryDecoder</AlgorithmText></FromBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="Backwards">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>24</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="BackwardsCoder"><AlgorithmText language="java">org.yamcs.algo.ReverseBinaryDecoder()</AlgorithmText></FromBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <StringParameterType name="Hex">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>16</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="HexCoder"><AlgorithmText language="java">org.yamcs.algo.HexStringDecoder</AlgorithmText></FromBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </StringParameterType>
      <BooleanParameterType name="Armed">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>16</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="ArmedCoder"><AlgorithmText language="java">org.yamcs.algo.BitMaskBooleanDecoder(0x0180)</AlgorithmText></FromBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BooleanParameterType>
      <BooleanParameterType name="Ready">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>16</FixedValue></SizeInBits>
          <FromBinaryTransformAlgorithm name="ReadyCoder"><AlgorithmText language="java">org.yamcs.algo.BitMaskBooleanDecoder(1)</AlgorithmText></FromBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BooleanParameterType>
      <AbsoluteTimeParameterType name="Described">
        <Encoding>
          <BinaryDataEncoding>
            <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
            <FromBinaryTransformAlgorithm name="DescribedCoder"><AlgorithmText language="java">org.yamcs.algo.TimeBinaryDecoder({type: CUC})</AlgorithmText></FromBinaryTransformAlgorithm>
          </BinaryDataEncoding>
        </Encoding>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="OnBoard">
        <Encoding>
          <BinaryDataEncoding>
            <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
            <FromBinaryTransformAlgorithm name="OnBoardCoder"><AlgorithmText language="java">org.yamcs.algo.TimeBinaryDecoder({type: CUC, epoch: NONE, tcoService: clock})</AlgorithmText></FromBinaryTransformAlgorithm>
          </BinaryDataEncoding>
        </Encoding>
      </AbsoluteTimeParameterType>
      <AbsoluteTimeParameterType name="Implicit">
        <Encoding>
          <BinaryDataEncoding>
            <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
            <FromBinaryTransformAlgorithm name="ImplicitCoder"><AlgorithmText language="java">org.yamcs.algo.TimeBinaryDecoder({type: CUC, implicitPField: 0x25})</AlgorithmText></FromBinaryTransformAlgorithm>
          </BinaryDataEncoding>
        </Encoding>
      </AbsoluteTimeParameterType>
      <IntegerParameterType name="Digits">
        <IntegerDataEncoding encoding="string">
          <StringDataEncoding><SizeInBits><Fixed><FixedValue>16</FixedValue></Fixed></SizeInBits></StringDataEncoding>
        </IntegerDataEncoding>
      </IntegerParameterType>
      <StringParameterType name="Terminated">
        <StringDataEncoding><Variable maxSizeInBits="64">
          <DynamicValue><ParameterInstanceRef parameterRef="_yamcs_ignore"/></DynamicValue>
          <LeadingSize sizeInBitsOfSizeTag="8"/><TerminationChar>00</TerminationChar>
        </Variable></StringDataEncoding>
      </StringParameterType>
      <StringParameterType name="Counted">
        <StringDataEncoding><Variable maxSizeInBits="64">
          <DynamicValue><ParameterInstanceRef parameterRef="_yamcs_ignore"/></DynamicValue>
          <TerminationChar>00</TerminationChar><LeadingSize sizeInBitsOfSizeTag="8"/>
        </Variable></StringDataEncoding>
      </StringParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="BYTE" parameterTypeRef="U8"/>
      <Parameter name="NIBBLE" parameterTypeRef="U4"/>
      <Parameter name="TAGGED" parameterTypeRef="Tagged"/>
      <Parameter name="NIBBLED" parameterTypeRef="Nibbled"/>
      <Parameter name="REST" parameterTypeRef="Rest"/>
      <Parameter name="BACKWARDS" parameterTypeRef="Backwards"/>
      <Parameter name="HEX" parameterTypeRef="Hex"/>
      <Parameter name="ARMED" parameterTypeRef="Armed"/>
      <Parameter name="READY" parameterTypeRef="Ready"/>
      <Parameter name="DESCRIBED" parameterTypeRef="Described"/>
      <Parameter name="IMPLICIT" parameterTypeRef="Implicit"/>
      <Parameter name="ON_BOARD" parameterTypeRef="OnBoard"/>
      <Parameter name="DIGITS" parameterTypeRef="Digits"/>
      <Parameter name="TERMINATED" parameterTypeRef="Terminated"/>
      <Parameter name="COUNTED" parameterTypeRef="Counted"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Data">
        <EntryList>
          <ParameterRefEntry parameterRef="TAGGED"/>
          <ParameterRefEntry parameterRef="NIBBLE"/>
          <ParameterRefEntry parameterRef="NIBBLED"/>
          <ParameterRefEntry parameterRef="BACKWARDS"/>
          <ParameterRefEntry parameterRef="HEX"/>
          <ParameterRefEntry parameterRef="REST"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Tail">
        <EntryList>
          <ParameterRefEntry parameterRef="REST"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Checked">
        <EntryList>
          <ParameterRefEntry parameterRef="BYTE"/>
          <ContainerRefEntry containerRef="Tail"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Flag">
        <EntryList>
          <ParameterRefEntry parameterRef="ARMED"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Flags">
        <EntryList>
          <ParameterRefEntry parameterRef="ARMED"/>
          <ParameterRefEntry parameterRef="READY"><LocationInContainerInBits referenceLocation="containerStart"><FixedValue>0</FixedValue></LocationInContainerInBits></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Times">
        <EntryList>
          <ParameterRefEntry parameterRef="DESCRIBED"/>
          <ParameterRefEntry parameterRef="IMPLICIT"/>
          <ParameterRefEntry parameterRef="BYTE"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Clock">
        <EntryList>
          <ParameterRefEntry parameterRef="ON_BOARD"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Overlaid">
        <EntryList>
          <ParameterRefEntry parameterRef="BYTE"/>
          <ParameterRefEntry parameterRef="ON_BOARD"><LocationInContainerInBits referenceLocation="containerStart"><FixedValue>0</FixedValue></LocationInContainerInBits></ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Texts">
        <EntryList>
          <ParameterRefEntry parameterRef="DIGITS"/>
          <ParameterRefEntry parameterRef="TERMINATED"/>
          <ParameterRefEntry parameterRef="COUNTED"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <BinaryArgumentType name="Limited">
        <AncillaryDataSet><AncillaryData name="Yamcs">minLength=2</AncillaryData><AncillaryData name="Yamcs">maxLength=3</AncillaryData></AncillaryDataSet>
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
          <ToBinaryTransformAlgorithm name="LimitedCoder"><AlgorithmText language="java">org.yamcs.algo.LeadingSizeBinaryEncoder(8)</AlgorithmText></ToBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BinaryArgumentType>
      <BinaryArgumentType name="Reversed">
        <BinaryDataEncoding>
          <SizeInBits><FixedValue>16</FixedValue></SizeInBits>
          <ToBinaryTransformAlgorithm name="ReversedCoder"><AlgorithmText language="java">org.yamcs.algo.ReverseBinaryEncoder</AlgorithmText></ToBinaryTransformAlgorithm>
        </BinaryDataEncoding>
      </BinaryArgumentType>
      <AbsoluteTimeArgumentType name="When">
        <Encoding>
          <BinaryDataEncoding>
            <SizeInBits><FixedValue>-1</FixedValue></SizeInBits>
            <ToBinaryTransformAlgorithm name="WhenCoder"><AlgorithmText language="java">org.yamcs.algo.TimeBinaryEncoder({type: CUC, pfield: 0x2e, implicitPfield: false})</AlgorithmText></ToBinaryTransformAlgorithm>
          </BinaryDataEncoding>
        </Encoding>
      </AbsoluteTimeArgumentType>
      <FloatArgumentType name="Volts">
        <IntegerDataEncoding sizeInBits="16" bitOrder="leastSignificantBitFirst">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="4" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Load">
        <ArgumentList>
          <Argument name="data" argumentTypeRef="Limited"/>
          <Argument name="key" argumentTypeRef="Reversed"/>
        </ArgumentList>
        <CommandContainer name="Load">
          <EntryList>
            <ArgumentRefEntry argumentRef="data"/>
            <ArgumentRefEntry argumentRef="key"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Schedule">
        <ArgumentList>
          <Argument name="when" argumentTypeRef="When"/>
          <Argument name="volts" argumentTypeRef="Volts"/>
        </ArgumentList>
        <CommandContainer name="Schedule">
          <EntryList>
            <ArgumentRefEntry argumentRef="when"/>
            <ArgumentRefEntry argumentRef="volts"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
