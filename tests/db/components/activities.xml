<?xml version="1.0" encoding="UTF-8"?>
<DataSheet xmlns="http://www.ccsds.org/schema/sois/seds">
  <Device name="Fixture"/>
  <Package name="Calc">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="I64"><IntegerDataEncoding sizeInBits="64" encoding="twosComplement"/></IntegerDataType>
      <IntegerDataType name="U64"><IntegerDataEncoding sizeInBits="64" encoding="unsigned"/></IntegerDataType>
      <FloatDataType name="Real"><Range><PrecisionRange>double</PrecisionRange></Range></FloatDataType>
      <FloatDataType name="Single"><Range><PrecisionRange>single</PrecisionRange></Range></FloatDataType>
      <FloatDataType name="Quad"><Range><PrecisionRange>quad</PrecisionRange></Range></FloatDataType>
      <BooleanDataType name="Flag"/>
      <SubRangeDataType name="Percent" baseType="U8">
        <Range><MinMaxRange min="10" max="100" rangeType="inclusiveMinInclusiveMax"/></Range>
      </SubRangeDataType>
      <SubRangeDataType name="Fraction" baseType="Real">
        <Range><MinMaxRange min="0" max="1" rangeType="inclusiveMinInclusiveMax"/></Range>
      </SubRangeDataType>
      <IntegerDataType name="Unbounded"/>
      <StringDataType name="Name" length="4"/>
      <BinaryDataType name="Key" sizeInBits="16" fixedSize="true"/>
      <BinaryDataType name="Blob" sizeInBits="32" fixedSize="false"/>
      <EnumeratedDataType name="Operator">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration label="add" value="0"/>
          <Enumeration label="subtract" value="1"/>
          <Enumeration label="multiply" value="2"/>
          <Enumeration label="divide" value="3"/>
          <Enumeration label="modulus" value="4"/>
          <Enumeration label="pow" value="5"/>
          <Enumeration label="min" value="6"/>
          <Enumeration label="max" value="7"/>
          <Enumeration label="atan2" value="8"/>
          <Enumeration label="swap" value="9"/>
          <Enumeration label="abs" value="10"/>
          <Enumeration label="ln" value="11"/>
          <Enumeration label="log" value="12"/>
          <Enumeration label="exp" value="13"/>
          <Enumeration label="inverse" value="14"/>
          <Enumeration label="tan" value="15"/>
          <Enumeration label="cos" value="16"/>
          <Enumeration label="sin" value="17"/>
          <Enumeration label="atan" value="18"/>
          <Enumeration label="acos" value="19"/>
          <Enumeration label="asin" value="20"/>
          <Enumeration label="tanh" value="21"/>
          <Enumeration label="cosh" value="22"/>
          <Enumeration label="sinh" value="23"/>
          <Enumeration label="atanh" value="24"/>
          <Enumeration label="acosh" value="25"/>
          <Enumeration label="asinh" value="26"/>
          <Enumeration label="ceil" value="27"/>
          <Enumeration label="floor" value="28"/>
          <Enumeration label="round" value="29"/>
          <Enumeration label="sqrt" value="30"/>
        </EnumerationList>
      </EnumeratedDataType>
      <EnumeratedDataType name="Axis">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration label="X" value="0"/>
          <Enumeration label="Y" value="1"/>
          <Enumeration label="Z" value="2"/>
        </EnumerationList>
      </EnumeratedDataType>
      <ArrayDataType name="Vector" dataTypeRef="U8">
        <DimensionList><Dimension indexTypeRef="Axis"/></DimensionList>
      </ArrayDataType>
      <ContainerDataType name="Point">
        <EntryList><Entry name="At" type="Vector"/><Entry name="Weight" type="U16"/></EntryList>
      </ContainerDataType>
      <ArrayDataType name="Path" dataTypeRef="Point"><DimensionList><Dimension size="2"/></DimensionList></ArrayDataType>
      <ContainerDataType name="Shape" abstract="true">
        <EntryList><Entry name="Kind" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Circle" baseType="Shape">
        <ConstraintSet><ValueConstraint entry="Kind" value="1"/></ConstraintSet>
        <EntryList><Entry name="Radius" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Square" baseType="Shape">
        <ConstraintSet><ValueConstraint entry="Kind" value="2"/></ConstraintSet>
        <EntryList><Entry name="Side" type="U16"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Note">
        <EntryList>
          <Entry name="HasExtra" type="U8"/>
          <Entry name="Extra" type="U16"><PresentWhen><ValueConstraint entry="HasExtra" value="1"/></PresentWhen></Entry>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <ComponentSet>
      <Component name="Calculator">
        <Implementation>
          <VariableSet>
            <Variable name="real" type="Real"/>
            <Variable name="single" type="Single"/>
            <Variable name="quad" type="Quad" initialValue="1.5"/>
            <Variable name="whole" type="I64"/>
            <Variable name="wide" type="U64"/>
            <Variable name="byte" type="U8"/>
            <Variable name="percent" type="Percent"/>
            <Variable name="fraction" type="Fraction"/>
            <Variable name="count" type="Unbounded" initialValue="-3"/>
            <Variable name="flag" type="Flag" initialValue="true"/>
            <Variable name="name" type="Name" initialValue="abc"/>
            <Variable name="key" type="Key" initialValue="beef"/>
            <Variable name="blob" type="Blob" initialValue="0102"/>
            <Variable name="axis" type="Axis" initialValue="Y"/>
            <Variable name="path" type="Path"/>
            <Variable name="shape" type="Shape"/>
            <Variable name="circle" type="Circle"/>
            <Variable name="note" type="Note"/>
            <Variable name="Scale" type="U16" initialValue="2 * 5" readOnly="true"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="Reals">
              <Argument name="op" type="Operator"/>
              <Argument name="x" type="Real"/>
              <Argument name="y" type="Real"/>
              <Body>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="add"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="add"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/>
                      <ComparisonOperator>equals</ComparisonOperator>
                      <Value value="subtract"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="subtract"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/>
                      <ComparisonOperator>equals</ComparisonOperator>
                      <Value value="multiply"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="multiply"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="divide"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="divide"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/>
                      <ComparisonOperator>equals</ComparisonOperator>
                      <Value value="modulus"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="modulus"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="pow"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="pow"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="min"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="min"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="max"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="max"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="atan2"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="atan2"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="swap"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/>
                      <VariableRef variableRef="y"/>
                      <Operator operator="swap"/>
                      <Operator operator="subtract"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="abs"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="abs"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="ln"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="ln"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="log"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="log"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="exp"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="exp"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/>
                      <ComparisonOperator>equals</ComparisonOperator>
                      <Value value="inverse"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="inverse"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="tan"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="tan"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="cos"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="cos"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="sin"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="sin"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="atan"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="atan"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="acos"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="acos"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="asin"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="asin"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="tanh"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="tanh"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="cosh"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="cosh"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="sinh"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="sinh"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="atanh"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="atanh"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="acosh"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="acosh"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="asinh"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="asinh"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="ceil"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="ceil"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="floor"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="floor"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="round"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="round"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="sqrt"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="real">
                      <VariableRef variableRef="x"/><Operator operator="sqrt"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
              </Body>
            </Activity>
            <Activity name="Integers">
              <Argument name="op" type="Operator"/>
              <Argument name="x" type="I64"/>
              <Argument name="y" type="I64"/>
              <Body>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="add"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="add"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/>
                      <ComparisonOperator>equals</ComparisonOperator>
                      <Value value="subtract"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="subtract"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/>
                      <ComparisonOperator>equals</ComparisonOperator>
                      <Value value="multiply"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="multiply"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="divide"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="divide"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/>
                      <ComparisonOperator>equals</ComparisonOperator>
                      <Value value="modulus"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="modulus"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="pow"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="pow"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="min"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="min"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="max"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><VariableRef variableRef="y"/><Operator operator="max"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="swap"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/>
                      <VariableRef variableRef="y"/>
                      <Operator operator="swap"/>
                      <Operator operator="subtract"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="abs"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><Operator operator="abs"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
                <Conditional>
                  <Condition>
                    <Condition>
                      <FirstOperand variableRef="op"/><ComparisonOperator>equals</ComparisonOperator><Value value="sqrt"/>
                    </Condition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="x"/><Operator operator="sqrt"/>
                    </MathOperation>
                  </OnConditionTrue>
                </Conditional>
              </Body>
            </Activity>
            <Activity name="Formula">
              <Argument name="a" type="U8"/>
              <Argument name="b" type="U8"/>
              <Body>
                <MathOperation outputVariableRef="whole">
                  <VariableRef variableRef="a"/>
                  <VariableRef variableRef="b"/>
                  <VariableRef variableRef="a"/>
                  <Operator operator="subtract"/>
                  <Operator operator="subtract"/>
                  <VariableRef variableRef="Scale"/>
                  <VariableRef variableRef="b"/>
                  <Operator operator="modulus"/>
                  <Operator operator="multiply"/>
                  <VariableRef variableRef="a"/>
                  <VariableRef variableRef="b"/>
                  <Operator operator="multiply"/>
                  <Operator operator="divide"/>
                </MathOperation>
                <MathOperation outputVariableRef="real">
                  <VariableRef variableRef="a"/><VariableRef variableRef="b"/><Operator operator="divide"/>
                </MathOperation>
              </Body>
            </Activity>
            <Activity name="Decrement">
              <Argument name="from" type="U64"/>
              <Body>
                <MathOperation outputVariableRef="wide">
                  <VariableRef variableRef="from"/><Value value="1"/><Operator operator="subtract"/>
                </MathOperation>
              </Body>
            </Activity>
            <Activity name="Shrink">
              <Argument name="x" type="Real"/>
              <Body>
                <MathOperation outputVariableRef="single">
                  <VariableRef variableRef="x"/><Value value="2"/><Operator operator="multiply"/>
                </MathOperation>
                <MathOperation outputVariableRef="quad">
                  <VariableRef variableRef="quad"/><VariableRef variableRef="single"/><Operator operator="add"/>
                </MathOperation>
              </Body>
            </Activity>
            <Activity name="Store">
              <Argument name="value" type="U16"/>
              <Body>
                <Assignment outputVariableRef="byte"><VariableRef variableRef="value"/></Assignment>
                <Assignment outputVariableRef="percent"><VariableRef variableRef="byte"/></Assignment>
                <Assignment outputVariableRef="real"><VariableRef variableRef="value"/></Assignment>
              </Body>
            </Activity>
            <Activity name="StoreFraction">
              <Argument name="value" type="Single"/>
              <Body><Assignment outputVariableRef="fraction"><VariableRef variableRef="value"/></Assignment></Body>
            </Activity>
            <Activity name="Literals">
              <Body>
                <Assignment outputVariableRef="name"><Value value="flag"/></Assignment>
                <Assignment outputVariableRef="flag"><Value value="false"/></Assignment>
                <Assignment outputVariableRef="axis"><Value value="Z"/></Assignment>
                <Assignment outputVariableRef="key"><Value value="0a0b"/></Assignment>
                <Assignment outputVariableRef="blob"><Value value="ff"/></Assignment>
                <Assignment outputVariableRef="wide"><Value value="0xffffffffffffffff"/></Assignment>
              </Body>
            </Activity>
            <Activity name="Put">
              <Argument name="point" type="I64"/>
              <Argument name="value" type="U8"/>
              <Body>
                <Assignment outputVariableRef="path[point].At[axis]"><VariableRef variableRef="value"/></Assignment>
                <Assignment outputVariableRef="path[1].At[X]"><VariableRef variableRef="path[point].At[axis]"/></Assignment>
              </Body>
            </Activity>
            <Activity name="Calibrate">
              <Argument name="raw" type="U8"/>
              <Body>
                <Calibration outputVariableRef="real" inputVariableRef="raw">
                  <PolynomialCalibrator>
                    <Term coefficient="1" exponent="0"/>
                    <Term coefficient="0.5" exponent="1"/>
                    <Term coefficient="2" exponent="2"/>
                  </PolynomialCalibrator>
                </Calibration>
                <Calibration outputVariableRef="byte" inputVariableRef="raw">
                  <SplineCalibrator>
                    <SplinePoint raw="0" calibrated="0"/>
                    <SplinePoint raw="4" calibrated="11"/>
                    <SplinePoint raw="8" calibrated="411"/>
                  </SplineCalibrator>
                </Calibration>
              </Body>
            </Activity>
            <Activity name="Classify">
              <Argument name="n" type="U8"/>
              <Body>
                <Conditional>
                  <Condition>
                    <ANDedConditions>
                      <ORedConditions>
                        <Condition>
                          <FirstOperand variableRef="n"/><ComparisonOperator>lessThan</ComparisonOperator><Value value="3"/>
                        </Condition>
                        <Condition>
                          <FirstOperand variableRef="n"/>
                          <ComparisonOperator>greaterThanEquals</ComparisonOperator>
                          <SecondOperand variableRef="Scale"/>
                        </Condition>
                      </ORedConditions>
                      <Condition>
                        <FirstOperand variableRef="n"/>
                        <ComparisonOperator>notEquals</ComparisonOperator>
                        <Value value="200"/>
                      </Condition>
                      <Condition>
                        <FirstOperand variableRef="n"/>
                        <ComparisonOperator>greaterThan</ComparisonOperator>
                        <Value value="-1"/>
                      </Condition>
                      <Condition>
                        <FirstOperand variableRef="n"/>
                        <ComparisonOperator>lessThanEquals</ComparisonOperator>
                        <Value value="250.5"/>
                      </Condition>
                    </ANDedConditions>
                  </Condition>
                  <OnConditionTrue><Assignment outputVariableRef="byte"><Value value="1"/></Assignment></OnConditionTrue>
                  <OnConditionFalse>
                    <Conditional>
                      <Condition>
                        <ORedConditions>
                          <Condition>
                            <FirstOperand variableRef="name"/>
                            <ComparisonOperator>equals</ComparisonOperator>
                            <Value value="abcd"/>
                          </Condition>
                          <Condition>
                            <FirstOperand variableRef="axis"/>
                            <ComparisonOperator>greaterThan</ComparisonOperator>
                            <Value value="Y"/>
                          </Condition>
                        </ORedConditions>
                      </Condition>
                      <OnConditionTrue>
                        <Assignment outputVariableRef="byte"><Value value="2"/></Assignment>
                      </OnConditionTrue>
                      <OnConditionFalse>
                        <Assignment outputVariableRef="byte"><Value value="3"/></Assignment>
                      </OnConditionFalse>
                    </Conditional>
                  </OnConditionFalse>
                </Conditional>
                <Conditional>
                  <Condition>
                    <TypeCondition><FirstOperand variableRef="n"/><TypeOperand>Percent</TypeOperand></TypeCondition>
                  </Condition>
                  <OnConditionTrue><Assignment outputVariableRef="flag"><Value value="true"/></Assignment></OnConditionTrue>
                  <OnConditionFalse>
                    <Assignment outputVariableRef="flag"><Value value="false"/></Assignment>
                  </OnConditionFalse>
                </Conditional>
              </Body>
            </Activity>
            <Activity name="Digits">
              <Argument name="first" type="I64"/>
              <Argument name="step" type="I64"/>
              <Argument name="last" type="I64"/>
              <Body>
                <Assignment outputVariableRef="wide"><Value value="0"/></Assignment>
                <Iteration iteratorVariableRef="whole">
                  <StartAt><VariableRef variableRef="first"/></StartAt>
                  <Step><VariableRef variableRef="step"/></Step>
                  <EndAt><VariableRef variableRef="last"/></EndAt>
                  <Do>
                    <Call activity="Append">
                      <ArgumentValue name="digit"><VariableRef variableRef="whole"/></ArgumentValue>
                    </Call>
                  </Do>
                </Iteration>
              </Body>
            </Activity>
            <Activity name="Append">
              <Argument name="digit" type="U8"/>
              <Body>
                <MathOperation outputVariableRef="wide">
                  <VariableRef variableRef="wide"/>
                  <VariableRef variableRef="Scale"/>
                  <Operator operator="multiply"/>
                  <VariableRef variableRef="digit"/>
                  <Operator operator="add"/>
                </MathOperation>
              </Body>
            </Activity>
            <Activity name="Elements">
              <Body>
                <Assignment outputVariableRef="wide"><Value value="0"/></Assignment>
                <Iteration iteratorVariableRef="byte">
                  <OverArray>path[0].At</OverArray>
                  <Do>
                    <Call activity="Append">
                      <ArgumentValue name="digit"><VariableRef variableRef="byte"/></ArgumentValue>
                    </Call>
                  </Do>
                </Iteration>
                <Iteration iteratorVariableRef="byte">
                  <StartAt><Value value="8"/></StartAt>
                  <EndAt><Value value="9"/></EndAt>
                  <Do>
                    <Call activity="Append">
                      <ArgumentValue name="digit"><VariableRef variableRef="byte"/></ArgumentValue>
                    </Call>
                  </Do>
                </Iteration>
              </Body>
            </Activity>
            <Activity name="Tenths">
              <Body>
                <Assignment outputVariableRef="count"><Value value="0"/></Assignment>
                <Iteration iteratorVariableRef="real">
                  <StartAt><Value value="0"/></StartAt>
                  <Step><Value value="0.1"/></Step>
                  <EndAt><Value value="0.3"/></EndAt>
                  <Do>
                    <MathOperation outputVariableRef="count">
                      <VariableRef variableRef="count"/><Value value="1"/><Operator operator="add"/>
                    </MathOperation>
                  </Do>
                </Iteration>
              </Body>
            </Activity>
            <Activity name="Measure">
              <Body>
                <Conditional>
                  <Condition>
                    <TypeCondition><FirstOperand variableRef="shape"/><TypeOperand>Square</TypeOperand></TypeCondition>
                  </Condition>
                  <OnConditionTrue>
                    <MathOperation outputVariableRef="whole">
                      <VariableRef variableRef="shape.Side"/>
                      <VariableRef variableRef="shape.Side"/>
                      <Operator operator="multiply"/>
                    </MathOperation>
                  </OnConditionTrue>
                  <OnConditionFalse>
                    <Assignment outputVariableRef="whole"><VariableRef variableRef="shape.Kind"/></Assignment>
                  </OnConditionFalse>
                </Conditional>
              </Body>
            </Activity>
            <Activity name="Widen">
              <Body>
                <Assignment outputVariableRef="shape"><VariableRef variableRef="circle"/></Assignment>
                <Assignment outputVariableRef="shape.Radius"><Value value="9"/></Assignment>
              </Body>
            </Activity>
            <Activity name="Narrow">
              <Body><Assignment outputVariableRef="circle"><VariableRef variableRef="shape"/></Assignment></Body>
            </Activity>
            <Activity name="ReadSide">
              <Body><Assignment outputVariableRef="whole"><VariableRef variableRef="shape.Side"/></Assignment></Body>
            </Activity>
            <Activity name="ReadExtra">
              <Body><Assignment outputVariableRef="whole"><VariableRef variableRef="note.Extra"/></Assignment></Body>
            </Activity>
            <Activity name="WriteExtra">
              <Body><Assignment outputVariableRef="note.Extra"><Value value="7"/></Assignment></Body>
            </Activity>
          </ActivitySet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</DataSheet>
