<?xml version="1.0" encoding="UTF-8"?>
<!-- Restrictions, dispatch and parameters outside the packet. -->
<SpaceSystem name="Sel" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <AggregateParameterType name="Head">
        <MemberList><Member name="kind" typeRef="U8"/><Member name="count" typeRef="U8"/></MemberList>
      </AggregateParameterType>
      <EnumeratedParameterType name="Mode">
        <IntegerDataEncoding sizeInBits="7"/>
        <EnumerationList><Enumeration label="SAFE" value="0"/><Enumeration label="RUN" value="3"/></EnumerationList>
      </EnumeratedParameterType>
      <BooleanParameterType name="LIVE_T" oneStringValue="YES" zeroStringValue="NO"><IntegerDataEncoding sizeInBits="1"/></BooleanParameterType>
      <StringParameterType name="TAG_T">
        <StringDataEncoding><SizeInBits><Fixed><FixedValue>24</FixedValue></Fixed></SizeInBits></StringDataEncoding>
      </StringParameterType>
      <BinaryParameterType name="SYNC_T">
        <BinaryDataEncoding><SizeInBits><FixedValue>16</FixedValue></SizeInBits></BinaryDataEncoding>
      </BinaryParameterType>
      <FloatParameterType name="LEVEL_T">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.5" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="ID" parameterTypeRef="U8"/>
      <Parameter name="A" parameterTypeRef="U8"/>
      <Parameter name="B" parameterTypeRef="U8"/>
      <Parameter name="N" parameterTypeRef="U8"/>
      <Parameter name="SUB" parameterTypeRef="U8"/>
      <Parameter name="PHASE" parameterTypeRef="U8"/>
      <Parameter name="W" parameterTypeRef="U16"/>
      <Parameter name="WIDTH" parameterTypeRef="U8" initialValue="2"/>
      <Parameter name="CRAFT" parameterTypeRef="U8" initialValue="42"><ParameterProperties dataSource="constant"/></Parameter>
      <Parameter name="HEAD" parameterTypeRef="Head"/>
      <Parameter name="MODE" parameterTypeRef="Mode"/>
      <Parameter name="LIVE" parameterTypeRef="LIVE_T"/>
      <Parameter name="TAG" parameterTypeRef="TAG_T"/>
      <Parameter name="SYNC" parameterTypeRef="SYNC_T"/>
      <Parameter name="LEVEL" parameterTypeRef="LEVEL_T"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Root" abstract="true"><EntryList><ParameterRefEntry parameterRef="ID"/></EntryList></SequenceContainer>
      <SequenceContainer name="One">
        <EntryList><ParameterRefEntry parameterRef="A"/></EntryList>
        <BaseContainer containerRef="Root"><RestrictionCriteria><Comparison parameterRef="ID" value="0x01"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Deep">
        <EntryList><ParameterRefEntry parameterRef="W"/></EntryList>
        <BaseContainer containerRef="One"><RestrictionCriteria><Comparison parameterRef="A" value="0b11"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Range">
        <EntryList><ParameterRefEntry parameterRef="A"/></EntryList>
        <BaseContainer containerRef="Root">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="ID" value="10" comparisonOperator="&gt;="/>
              <Comparison parameterRef="ID" value="20" comparisonOperator="&lt;"/>
              <Comparison parameterRef="ID" value="15" comparisonOperator="!="/>
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Top">
        <EntryList/>
        <BaseContainer containerRef="Root">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="ID" value="250" comparisonOperator="&gt;"/>
              <Comparison parameterRef="ID" value="252" comparisonOperator="&lt;="/>
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Loose">
        <EntryList><ParameterRefEntry parameterRef="SUB"/></EntryList>
        <BaseContainer containerRef="Root"><RestrictionCriteria><Comparison parameterRef="ID" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Tight">
        <EntryList><ParameterRefEntry parameterRef="SUB"/><ParameterRefEntry parameterRef="A"/></EntryList>
        <BaseContainer containerRef="Root">
          <RestrictionCriteria>
            <ComparisonList><Comparison parameterRef="ID" value="2"/><Comparison parameterRef="SUB" value="7"/></ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Left">
        <EntryList><ParameterRefEntry parameterRef="A"/></EntryList>
        <BaseContainer containerRef="Root"><RestrictionCriteria><Comparison parameterRef="ID" value="3"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Right">
        <EntryList><ParameterRefEntry parameterRef="B"/></EntryList>
        <BaseContainer containerRef="Root"><RestrictionCriteria><Comparison parameterRef="ID" value="3"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Two">
        <EntryList><ParameterRefEntry parameterRef="A"/><ParameterRefEntry parameterRef="B"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Same">
        <EntryList/>
        <BaseContainer containerRef="Two">
          <RestrictionCriteria>
            <BooleanExpression>
              <Condition>
                <ParameterInstanceRef parameterRef="A"/>
                <ComparisonOperator>==</ComparisonOperator>
                <ParameterInstanceRef parameterRef="B"/>
              </Condition>
            </BooleanExpression>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Either">
        <EntryList/>
        <BaseContainer containerRef="Two">
          <RestrictionCriteria>
            <BooleanExpression>
              <ORedConditions>
                <ANDedConditions>
                  <Condition><ParameterInstanceRef parameterRef="A"/><ComparisonOperator>==</ComparisonOperator><Value>1</Value></Condition>
                  <Condition><ParameterInstanceRef parameterRef="B"/><ComparisonOperator>&gt;</ComparisonOperator><Value>5</Value></Condition>
                </ANDedConditions>
                <Condition><ParameterInstanceRef parameterRef="A"/><ComparisonOperator>==</ComparisonOperator><Value>9</Value></Condition>
              </ORedConditions>
            </BooleanExpression>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Framed" abstract="true"><EntryList><ParameterRefEntry parameterRef="HEAD"/></EntryList></SequenceContainer>
      <SequenceContainer name="Kind5">
        <EntryList>
          <ParameterRefEntry parameterRef="A">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="HEAD.count"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
        <BaseContainer containerRef="Framed">
          <RestrictionCriteria><Comparison parameterRef="HEAD/kind" value="5"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Marked">
        <EntryList>
          <ParameterRefEntry parameterRef="LIVE"/>
          <ParameterRefEntry parameterRef="MODE"/>
          <ParameterRefEntry parameterRef="TAG"/>
          <ParameterRefEntry parameterRef="SYNC"/>
          <ParameterRefEntry parameterRef="LEVEL"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Running">
        <EntryList><ParameterRefEntry parameterRef="A"/></EntryList>
        <BaseContainer containerRef="Marked">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="LIVE" value="YES"/>
              <Comparison parameterRef="MODE" value="RUN"/>
              <Comparison parameterRef="TAG" value="HK"/>
              <Comparison parameterRef="SYNC" value="EB90"/>
              <Comparison parameterRef="LEVEL" value="4"/>
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Phased" abstract="true"><EntryList><ParameterRefEntry parameterRef="A"/></EntryList></SequenceContainer>
      <SequenceContainer name="Cruise">
        <EntryList><ParameterRefEntry parameterRef="B"/></EntryList>
        <BaseContainer containerRef="Phased"><RestrictionCriteria><Comparison parameterRef="PHASE" value="1"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Landing">
        <EntryList><ParameterRefEntry parameterRef="W"/></EntryList>
        <BaseContainer containerRef="Phased"><RestrictionCriteria><Comparison parameterRef="PHASE" value="2"/></RestrictionCriteria></BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Samples">
        <EntryList>
          <ParameterRefEntry parameterRef="A">
            <RepeatEntry><Count><DynamicValue><ParameterInstanceRef parameterRef="WIDTH"/></DynamicValue></Count></RepeatEntry>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Addressed"><EntryList><ParameterRefEntry parameterRef="ID"/></EntryList></SequenceContainer>
      <SequenceContainer name="Ours">
        <EntryList/>
        <BaseContainer containerRef="Addressed">
          <RestrictionCriteria>
            <BooleanExpression>
              <Condition>
                <ParameterInstanceRef parameterRef="ID"/>
                <ComparisonOperator>==</ComparisonOperator>
                <ParameterInstanceRef parameterRef="CRAFT"/>
              </Condition>
            </BooleanExpression>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
