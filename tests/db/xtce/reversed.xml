<!-- Argument calibrators that go from the engineering value to the raw one. -->
<SpaceSystem name="Reversed">
  <CommandMetaData>
    <ArgumentTypeSet>
      <FloatArgumentType name="TenthsType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="10" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="0.3" maxInclusive="0.7"/></ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType name="FlowType">
        <IntegerDataEncoding sizeInBits="16">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="2" exponent="1"/><Term coefficient="1" exponent="2"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="0" maxInclusive="100"/></ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType name="RootType">
        <IntegerDataEncoding sizeInBits="8">
          <DefaultCalibrator>
            <MathOperationCalibrator>
              <ThisParameterOperand/>
              <ThisParameterOperand/>
              <Operator>*</Operator>
              <ValueOperand>100</ValueOperand>
              <Operator>*</Operator>
            </MathOperationCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="0.3" maxInclusive="1.1"/></ValidRangeSet>
      </FloatArgumentType>
      <FloatArgumentType name="RealType">
        <FloatDataEncoding sizeInBits="32">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="1" exponent="2"/></PolynomialCalibrator></DefaultCalibrator>
        </FloatDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="1" maxInclusive="9"/></ValidRangeSet>
      </FloatArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Order">
        <ArgumentList>
          <Argument name="Tenths" argumentTypeRef="TenthsType"/>
          <Argument name="Flow" argumentTypeRef="FlowType"/>
          <Argument name="Root" argumentTypeRef="RootType"/>
          <Argument name="Real" argumentTypeRef="RealType"/>
        </ArgumentList>
        <CommandContainer name="OrderBits">
          <EntryList>
            <ArgumentRefEntry argumentRef="Tenths"/>
            <ArgumentRefEntry argumentRef="Flow"/>
            <ArgumentRefEntry argumentRef="Root"/>
            <ArgumentRefEntry argumentRef="Real"/>
          </EntryList>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="Most">
        <BaseMetaCommand metaCommandRef="Order">
          <ArgumentAssignmentList>
            <ArgumentAssignment argumentName="Tenths" argumentValue="0.7"/>
            <ArgumentAssignment argumentName="Flow" argumentValue="100"/>
            <ArgumentAssignment argumentName="Root" argumentValue="1.1"/>
            <ArgumentAssignment argumentName="Real" argumentValue="9"/>
          </ArgumentAssignmentList>
        </BaseMetaCommand>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
