<?xml version="1.0" encoding="UTF-8"?>
<SpaceSystem name="Link" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U16"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <IntegerParameterType name="U32"><IntegerDataEncoding sizeInBits="32"/></IntegerParameterType>
      <FloatParameterType name="Metres">
        <IntegerDataEncoding sizeInBits="20" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term exponent="1" coefficient="0.5"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="MARKER" parameterTypeRef="U32"/>
      <Parameter name="COUNT" parameterTypeRef="U8"/>
      <Parameter name="VOLTS" parameterTypeRef="U8"/>
      <Parameter name="MINOR" parameterTypeRef="U8"/>
      <Parameter name="CLOCK" parameterTypeRef="U16"/>
      <Parameter name="HEIGHT" parameterTypeRef="Metres"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Transfer">
        <EntryList>
          <ParameterRefEntry parameterRef="MARKER"/>
          <ParameterRefEntry parameterRef="COUNT"/>
          <ParameterRefEntry parameterRef="VOLTS"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Status">
        <EntryList><ParameterRefEntry parameterRef="COUNT"/><ParameterRefEntry parameterRef="VOLTS"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Minor" abstract="true">
        <EntryList>
          <ParameterRefEntry parameterRef="MINOR"/>
          <ParameterSegmentRefEntry parameterRef="CLOCK" sizeInBits="8"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Even">
        <EntryList>
          <ParameterSegmentRefEntry parameterRef="HEIGHT" order="1" sizeInBits="8"/>
          <ContainerSegmentRefEntry containerRef="Status" order="1" sizeInBits="8"/>
        </EntryList>
        <BaseContainer containerRef="Minor"><RestrictionCriteria><Comparison parameterRef="MINOR" value="0"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Odd">
        <EntryList>
          <ParameterSegmentRefEntry parameterRef="HEIGHT" order="0" sizeInBits="12"/>
          <ContainerSegmentRefEntry containerRef="Status" order="2" sizeInBits="8"/>
          <StreamSegmentEntry streamRef="Hdlc" sizeInBits="12"/>
        </EntryList>
        <BaseContainer containerRef="Minor"><RestrictionCriteria><Comparison parameterRef="MINOR" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
    </ContainerSet>
    <StreamSet>
      <FixedFrameStream name="Downlink" frameLengthInBits="48" bitRateInBPS="9600" shortDescription="Every default.">
        <ContainerRef containerRef="Transfer"/>
        <SyncStrategy><SyncPattern pattern="1acffc1d" patternLengthInBits="32"/></SyncStrategy>
      </FixedFrameStream>
      <FixedFrameStream name="Tolerant" frameLengthInBits="48" syncApertureInBits="2">
        <ContainerRef containerRef="Transfer"/>
        <SyncStrategy verifyToLockGoodFrames="1" checkToLockGoodFrames="2" maxBitErrorsInSyncPattern="2">
          <AutoInvert badFramesToAutoInvert="3"/>
          <SyncPattern pattern="1acffc1d" patternLengthInBits="32"/>
        </SyncStrategy>
      </FixedFrameStream>
      <FixedFrameStream name="Masked" frameLengthInBits="21">
        <ContainerRef containerRef="Status"/>
        <SyncStrategy verifyToLockGoodFrames="0" checkToLockGoodFrames="0">
          <SyncPattern pattern="feb9" patternLengthInBits="12" mask="0f0f" maskLengthInBits="12" bitLocationFromStartOfContainer="9"/>
        </SyncStrategy>
      </FixedFrameStream>
      <FixedFrameStream name="Attached" frameLengthInBits="112" pcmType="NRZM" inverted="true">
        <ContainerRef containerRef="Status"/>
        <StreamRef streamRef="Scrambled"/>
        <SyncStrategy verifyToLockGoodFrames="0">
          <SyncPattern pattern="25d5c0ce8990f6c9461bf79c" patternLengthInBits="96" bitLocationFromStartOfContainer="-96"/>
        </SyncStrategy>
      </FixedFrameStream>
      <VariableFrameStream name="Hdlc">
        <ContainerRef containerRef="Status"/>
        <SyncStrategy verifyToLockGoodFrames="0"><Flag/></SyncStrategy>
      </VariableFrameStream>
      <VariableFrameStream name="Zeros">
        <ContainerRef containerRef="Status"/>
        <SyncStrategy verifyToLockGoodFrames="2"><Flag flagSizeInBits="4" flagBitType="zeros"/></SyncStrategy>
      </VariableFrameStream>
      <CustomStream name="Scrambled" encodedStreamRef="Attached" decodedStreamRef="Hdlc" pcmType="BiPhaseL">
        <EncodingAlgorithm name="Scramble"><AlgorithmText language="C">out = in ^ 0x5a;</AlgorithmText></EncodingAlgorithm>
        <DecodingAlgorithm name="Descramble"><AlgorithmText language="C">out = in ^ 0x5a;</AlgorithmText></DecodingAlgorithm>
      </CustomStream>
    </StreamSet>
  </TelemetryMetaData>
</SpaceSystem>
