<FlexQueryResponse queryName="mine" type="AF">
<FlexStatements count="1"><FlexStatement accountId="U1"><Trades>
<Trade currency="USD" symbol="XYZ" description="X &amp; Y, INC" dateTime="20240325;093000" tradeDate="20240325" quantity="100" tradePrice="10.5" closePrice="10.6" buySell="BUY" levelOfDetail="EXECUTION" />
<Trade currency="USD" symbol="XYZ" description="X &amp; Y, INC" dateTime="20240325;094500" tradeDate="20240325" quantity="-40" tradePrice="10.75" closePrice="10.6" buySell="SELL" levelOfDetail="EXECUTION" />
<Trade currency="USD" symbol="XYZ" description="X &amp; Y, INC" dateTime="20240326;100000" tradeDate="20240326" quantity="15" tradePrice="10.25" closePrice="10.6" buySell="BUY" levelOfDetail="EXECUTION" />
</Trades></FlexStatement></FlexStatements></FlexQueryResponse>
