<?xml version="1.0" encoding="UTF-8"?>
<SpaceSystem name="Post" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <AncillaryDataSet><AncillaryData name="revision">B</AncillaryData></AncillaryDataSet>
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <FloatParameterType name="Celsius">
        <AliasSet><Alias nameSpace="legacy" alias="DEGC"/></AliasSet>
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term exponent="1" coefficient="0.5"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <EnumeratedParameterType name="Phase">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList><Enumeration value="0" label="CRUISE"/><Enumeration value="1" label="LANDED"/></EnumerationList>
      </EnumeratedParameterType>
      <AggregateParameterType name="Pair">
        <MemberList>
          <Member name="x" typeRef="U8"><AliasSet><Alias nameSpace="legacy" alias="PX"/></AliasSet></Member>
          <Member name="y" typeRef="U8"/>
        </MemberList>
      </AggregateParameterType>
      <ArrayParameterType name="Bytes" arrayTypeRef="U8">
        <DimensionList><Dimension>
          <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
          <EndingIndex><DynamicValue><ParameterInstanceRef parameterRef="LEN"/><LinearAdjustment intercept="-1"/></DynamicValue></EndingIndex>
        </Dimension></DimensionList>
      </ArrayParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="KIND" parameterTypeRef="U8"/>
      <Parameter name="LEN" parameterTypeRef="U8"/>
      <Parameter name="TEXT" parameterTypeRef="Bytes"/>
      <Parameter name="LEVEL" parameterTypeRef="U8"/>
      <Parameter name="PHASE" parameterTypeRef="Phase"/>
      <Parameter name="TEMP" parameterTypeRef="Celsius">
        <AliasSet><Alias nameSpace="legacy" alias="T001"/><Alias nameSpace="flight" alias="hk.temp"/></AliasSet>
        <AncillaryDataSet>
          <AncillaryData name="owner">thermal</AncillaryData>
          <AncillaryData name="plot" mimeType="image/png" href="plots/temp.png"/>
        </AncillaryDataSet>
      </Parameter>
      <Parameter name="PLACE" parameterTypeRef="Pair"><AliasSet><Alias nameSpace="legacy" alias="P001"/></AliasSet></Parameter>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet" abstract="true"><EntryList><ParameterRefEntry parameterRef="KIND"/></EntryList></SequenceContainer>
      <SequenceContainer name="Thermal">
        <DefaultRateInStream minimumValue="0.1" maximumValue="10"/>
        <RateInStreamSet><RateInStream streamRef="Slow" basis="perContainerUpdate" maximumValue="0.25"/></RateInStreamSet>
        <EntryList><ParameterRefEntry parameterRef="TEMP"/><ParameterRefEntry parameterRef="PLACE"/></EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="KIND" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Event">
        <EntryList>
          <ParameterRefEntry parameterRef="LEN"/><ParameterRefEntry parameterRef="TEXT"/><ParameterRefEntry parameterRef="LEVEL"/>
        </EntryList>
        <BaseContainer containerRef="Packet"><RestrictionCriteria><Comparison parameterRef="KIND" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Mission"><EntryList><ParameterRefEntry parameterRef="PHASE"/></EntryList></SequenceContainer>
    </ContainerSet>
    <MessageSet name="Mail">
      <LongDescription>Not a message.</LongDescription>
      <Message name="Routine">
        <MatchCriteria><Comparison parameterRef="KIND" comparisonOperator="&lt;=" value="2"/></MatchCriteria>
        <ContainerRef containerRef="Packet"/>
      </Message>
      <Message name="OK">
        <MatchCriteria><Comparison parameterRef="KIND" value="0"/></MatchCriteria>
        <ContainerRef containerRef="Packet"/>
      </Message>
      <Message name="Hot">
        <MatchCriteria>
          <ComparisonList>
            <Comparison parameterRef="TEMP" comparisonOperator="&gt;" value="40"/>
            <Comparison parameterRef="PLACE.y" value="7"/>
          </ComparisonList>
        </MatchCriteria>
        <ContainerRef containerRef="Thermal"/>
      </Message>
      <Message name="Urgent">
        <MatchCriteria><Comparison parameterRef="LEVEL" value="9"/></MatchCriteria>
        <ContainRef containerRef="Event"/>
      </Message>
      <Message name="OnGround">
        <MatchCriteria><Comparison parameterRef="PHASE" value="LANDED"/></MatchCriteria>
        <ContainerRef containerRef="Thermal"/>
      </Message>
    </MessageSet>
    <StreamSet>
      <VariableFrameStream name="Slow"><ServiceRef serviceRef="Alerts"/><SyncStrategy><Flag/></SyncStrategy></VariableFrameStream>
    </StreamSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet><IntegerArgumentType name="A8"><IntegerDataEncoding sizeInBits="8"/></IntegerArgumentType></ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Heat">
        <AliasSet><Alias nameSpace="legacy" alias="C001"/></AliasSet>
        <ArgumentList>
          <Argument name="watts" argumentTypeRef="A8"><AliasSet><Alias nameSpace="legacy" alias="W"/></AliasSet></Argument>
        </ArgumentList>
        <CommandContainer name="HeatPacket">
          <AliasSet><Alias nameSpace="flight" alias="heat_t"/></AliasSet>
          <EntryList><FixedValueEntry binaryValue="c1" sizeInBits="8"/><ArgumentRefEntry argumentRef="watts"/></EntryList>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
  <ServiceSet>
    <Service name="Alerts">
      <MessageRefSet>
        <MessageRef messageRef="OnGround"/><MessageRef messageRef="Hot"/><MessageRef messageRef="Urgent"/>
      </MessageRefSet>
    </Service>
    <Service name="Heating">
      <ContainerRefSet><ContainerRef containerRef="Thermal"/><ContainerRef containerRef="HeatPacket"/></ContainerRefSet>
    </Service>
  </ServiceSet>
</SpaceSystem>
