{ Each object has an owner, or gets one, without a Free in sight. }
program Example;

uses
  SysUtils, Classes, Rig;

type
  TEnlisted = class(TRes)
    constructor Create;
  end;

  TChild = class(TRes)
  private
    procedure SetListed(Value: Boolean);
  public
    property Listed: Boolean write SetListed;
  end;

  TVisitor = class
    procedure Visit(Res: TRes); virtual;
  end;

  TCollector = class(TVisitor)
    procedure Visit(Res: TRes); override;
  end;

  TAdapter = class
    Inner: TRes;
    constructor Create(AInner: TRes);
    destructor Destroy; override;
  end;

constructor TEnlisted.Create;
begin
  inherited Create('enlisted');
  Keep(Self);
end;

procedure TChild.SetListed(Value: Boolean);
begin
  if Value then
    Keep(Self);
end;

procedure TVisitor.Visit(Res: TRes);
begin
  Res.Work;
end;

procedure TCollector.Visit(Res: TRes);
begin
  Keep(Res);
end;

constructor TAdapter.Create(AInner: TRes);
begin
  Inner := AInner;
end;

destructor TAdapter.Destroy;
begin
  Inner.Free;
  inherited;
end;

procedure Offer(Visitor: TVisitor);
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  Visitor.Visit(Item);
end;

procedure Owned;
var
  Widget: TWidget;
begin
  Widget := TWidget.Create(MainOwner);
  Widget.Work;
end;

procedure InAList;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  Shelf.Add(Item);
  Item.Work;
end;

procedure RegisteredByItsConstructor;
var
  Item: TEnlisted;
begin
  Item := TEnlisted.Create;
  Item.Work;
end;

procedure RegisteredByASetter;
var
  Child: TChild;
begin
  Child := TChild.Create('child');
  Child.Listed := True;
  Child.Work;
end;

procedure KeptByAnOverride;
var
  Visitor: TVisitor;
begin
  Visitor := TCollector.Create;
  try
    Offer(Visitor);
  finally
    Visitor.Free;
  end;
end;

procedure AdoptedByAnAdapter;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  Shelf.Add(TAdapter.Create(Item));
end;

procedure FreedByACallee;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  Consume(Item);
end;

procedure Raised;
var
  Error: Exception;
begin
  Error := Exception.Create('failed');
  Error.HelpContext := 1;
  raise Error;
end;

procedure HeldAsAnInterface;
var
  Instance: TService;
  Service: IService;
begin
  Instance := TService.Create;
  Service := Instance;
  Service.Work;
end;

procedure NotNew;
var
  Item: TRes;
begin
  Item := SharedRes;
  Item.Work;
end;

begin
  Run('Owned', Owned);
  Run('InAList', InAList);
  Run('RegisteredByItsConstructor', RegisteredByItsConstructor);
  Run('RegisteredByASetter', RegisteredByASetter);
  Run('KeptByAnOverride', KeptByAnOverride);
  Run('AdoptedByAnAdapter', AdoptedByAnAdapter);
  Run('FreedByACallee', FreedByACallee);
  Run('Raised', Raised);
  Run('HeldAsAnInterface', HeldAsAnInterface);
  Run('NotNew', NotNew);
end.
